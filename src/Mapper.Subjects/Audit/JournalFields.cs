using System.Text.RegularExpressions;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Subjects.Audit;

/// <summary>Names a field of study from a journal's name, as Färber and Ao do to get labels that owe nothing to a classifier.</summary>
internal sealed partial class JournalFields
{
    private readonly FieldPhrases[] fields;
    private readonly string[] exceptions;

    private JournalFields(RuleFile rules)
    {
        rules.Only("fields", "except");
        fields = [.. rules["fields"].Members().Select(field => new FieldPhrases(field.Key, Phrases(field.Value)))];
        exceptions = rules.Optional("except") is { } listed ? Phrases(listed) : [];

        static string[] Phrases(RuleFile list) =>
            [.. list.Items().Select(item => Spaced(item.Text()) is { Length: > 2 } phrase ? phrase : throw item.Error("has no word"))];
    }

    public IEnumerable<string> Fields => fields.Select(known => known.Field);

    /// <summary>The user's rules, or the built-in ones where the path is null.</summary>
    public static JournalFields Load(string? path, Job job) => new(SubjectRules.Load("journal-fields", path, job));

    /// <summary>The one field that the name holds; null if it holds none or several.</summary>
    public string? FieldOf(string journal)
    {
        var name = exceptions.Aggregate(Spaced(journal), (text, phrase) => text.Replace(phrase, " | "));
        return fields.Where(field => field.Phrases.Any(name.Contains)).Take(2).ToList() is [var only] ? only.Field : null;
    }

    private static string Spaced(string text) => NotWord().Replace($" {text.ToLowerInvariant()} ", " ");

    [GeneratedRegex(@"\W+")]
    private static partial Regex NotWord();

    private sealed record FieldPhrases(string Field, string[] Phrases);
}
