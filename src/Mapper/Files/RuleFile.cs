using System.Reflection;
using System.Text.Json;
using Mapper.Jobs;

namespace Mapper.Files;

/// <summary>
/// A value in a JSON file of rules, built in or the user's own. Every error names the file and the key.
/// Comments and trailing commas are allowed, and the file states its <c>format</c> version.
/// </summary>
internal readonly record struct RuleFile(string Name, string Key, JsonElement Value)
{
    public static readonly JsonDocumentOptions Lenient =
        new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, AllowDuplicateProperties = false };

    /// <summary>The text of an embedded <c>NAME.rules.json</c>, or null if there is none.</summary>
    public static string? BuiltInText(Assembly assembly, string name)
    {
        using var stream = assembly.GetManifestResourceStream($"{name}.rules.json");
        return stream is null ? null : new StreamReader(stream).ReadToEnd();
    }

    /// <summary>The texts of all embedded rule files, by name.</summary>
    public static IReadOnlyDictionary<string, string> AllBuiltIn(Assembly assembly)
    {
        const string Ending = ".rules.json";
        var names = assembly.GetManifestResourceNames().Where(file => file.EndsWith(Ending, StringComparison.Ordinal)).Select(file => file[..^Ending.Length]);
        return names.Order(StringComparer.Ordinal).ToDictionary(name => name, name => BuiltInText(assembly, name)!).AsReadOnly();
    }

    public static RuleFile BuiltIn(Assembly assembly, string name, int format = 1) =>
        Parse(name, BuiltInText(assembly, name) ?? throw new ArgumentException(
            $"No rules named {name} are built in.", nameof(name)), format);

    public static RuleFile Load(string path, Job job, int format = 1)
    {
        var texts = Inputs.Read(path, job).Select(file => TextFile.Open(file).ReadToEnd()).ToList();
        if (texts is not [var text])
        {
            throw new MapperException($"{path} should be one rule file.");
        }

        try
        {
            // Escapes are decoded only when a text is asked for, and writing asks for them all.
            var rules = Parse(path, text, format);
            using var nowhere = new Utf8JsonWriter(Stream.Null);
            rules.Value.WriteTo(nowhere);
            return rules;
        }
        catch (InvalidOperationException error)
        {
            throw new MapperException(
                $"{path} holds half of a surrogate pair, such as \\ud800 alone: write the character itself.", cause: error);
        }
    }

    public RuleFile this[string key] => Optional(key) ?? throw Child(key, default).Error("is missing");

    public RuleFile? Optional(string key) =>
        Expect(JsonValueKind.Object, "an object").TryGetProperty(key, out var value) ? Child(key, value) : null;

    /// <summary>Refuses any other key, which is most likely a misspelt one.</summary>
    public RuleFile Only(params string[] keys)
    {
        foreach (var (key, value) in Members().Where(member => !keys.Contains(member.Key) && member.Key != "format"))
        {
            throw value.Error($"is not known; the keys here are {string.Join(", ", keys)}");
        }

        return this;
    }

    public IReadOnlyList<(string Key, RuleFile Value)> Members()
    {
        var self = this;
        return [.. Expect(JsonValueKind.Object, "an object").EnumerateObject().Select(member => (member.Name, self.Child(member.Name, member.Value)))];
    }

    public IReadOnlyList<RuleFile> Items()
    {
        var self = this;
        return [.. Expect(JsonValueKind.Array, "a list").EnumerateArray().Select((item, index) => new RuleFile(self.Name, $"{self.Key}[{index}]", item))];
    }

    public string Text() => Expect(JsonValueKind.String, "text").GetString()!;

    public IReadOnlyList<string> Texts() => [.. Items().Select(item => item.Text())];

    public double Number()
    {
        var number = Expect(JsonValueKind.Number, "a number").GetDouble();
        return double.IsFinite(number) ? number : throw Error("is too large");
    }

    public bool Flag() => Value.ValueKind == JsonValueKind.True || Expect(JsonValueKind.False, "true or false").GetBoolean();

    public MapperException Error(string cause) =>
        new(Key.Length == 0 ? $"{Name} {cause}." : $"{Name}: the key {MapperException.Quote(Key)} {cause}.");

    public static RuleFile Parse(string name, string text, int format)
    {
        try
        {
            var root = new RuleFile(name, "", JsonDocument.Parse(text, Lenient).RootElement);
            return root.Optional("format") is { } stated && stated.Number() > format
                ? throw stated.Error($"is {stated.Number()}, but this version of Mapper reads up to {format}: upgrade Mapper")
                : root;
        }
        catch (JsonException error)
        {
            var place = error.LineNumber is { } line ? $"{name}, line {line + 1}" : name;
            throw new MapperException($"{place}: not valid JSON ({JsonErrors.Describe(error)}).", cause: error);
        }
    }

    private JsonElement Expect(JsonValueKind kind, string description) =>
        Value.ValueKind == kind ? Value : throw Error($"should be {description}, not {MapperException.Quote(Value.GetRawText())}");

    private RuleFile Child(string key, JsonElement value) => new(Name, Key.Length == 0 ? key : $"{Key}.{key}", value);
}
