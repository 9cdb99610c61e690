using System.Text;
using System.Text.Json;
using Mapper.Files;
using Mapper.Files.Json;

namespace Mapper.Tests.Files;

public class JsonLineTests
{
    private static readonly string[] Scalars = ["null", "true", "false", "0", "7", "120", "-0", "-31", "0.5", "12.250", "1e5", "2.5E-07"];
    private static readonly string[] Pieces = ["id", "doi", " ", "é", "語", "\\\"", "\\\\", "\\n", "\\u00e9", "\\ud83d\\ude00", "{", "}", "[", "]", ",", ":", "null", "0123456789abcdefghijklmnopqrstuvwxyz"];
    private static readonly byte[] Damage = [.. "{}[]\",:\\ \t0019.-+eEntfulsx/"u8, 0, 1, 0xC3];

    private readonly JsonLine json = new();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Valid_lines_read_as_the_framework_reads_them(bool spaced)
    {
        var random = new Random(1);
        for (var i = 0; i < 3_000; i++)
        {
            var line = Encoding.UTF8.GetBytes(Container(random, 0, isObject: true, spaced));
            json.TryParse(line).Should().BeTrue(Encoding.UTF8.GetString(line));
            using var expected = JsonDocument.Parse(line);
            Assert.Equal(Describe(expected.RootElement), Describe(json.Root));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Damaged_lines_are_refused_exactly_when_the_framework_refuses_them(bool spaced)
    {
        var random = new Random(2);
        var refused = 0;
        for (var i = 0; i < 30_000; i++)
        {
            var bytes = Encoding.UTF8.GetBytes(Container(random, 1, isObject: true, spaced)).ToList();
            for (var edits = random.Next(1, 3); edits > 0 && bytes.Count > 2; edits--)
            {
                var at = random.Next(1, bytes.Count - 1);
                bytes.RemoveRange(at, Math.Min(random.Next(3), bytes.Count - 1 - at));
                bytes.InsertRange(at, random.GetItems(Damage, random.Next(2)));
            }

            var line = bytes.ToArray();
            var valid = IsValid(line);
            refused += valid ? 0 : 1;
            Assert.True(valid == json.TryParse(line), Encoding.UTF8.GetString(line));
        }

        refused.Should().BeInRange(5_000, 25_000, "both answers should be common");
    }

    [Theory]
    [InlineData("""{"a":1}{"b":2}""")]
    [InlineData("""{"a":1},{"b":2}""")]
    [InlineData("""{"a":["b":1]}""")]
    [InlineData("""{"a":1,"b"}""")]
    [InlineData("""{"a":1,}""")]
    [InlineData("""{"a":01}""")]
    [InlineData("""{"a":1null,"b":1234}""")]
    [InlineData("""{"a":"b":"c"}""")]
    [InlineData("""{"a":"b}""")]
    [InlineData("""{"a":[1,[2]}""")]
    [InlineData("""{"a":[1,2},"b":[3]}""")]
    [InlineData("""{"a":[1]]}""")]
    [InlineData("""{"a":1,[2]}""")]
    [InlineData("""{[]}""")]
    [InlineData("[1]")]
    public void Near_misses_are_refused(string line) => json.TryParse(Encoding.UTF8.GetBytes(line)).Should().BeFalse();

    [Fact]
    public void Nesting_stops_at_the_limit()
    {
        static byte[] Nested(int depth) => Encoding.UTF8.GetBytes($"{{\"a\":{new string('[', depth - 1)}{new string(']', depth - 1)}}}");
        json.TryParse(Nested(Limits.JsonDepth)).Should().BeTrue();
        json.TryParse(Nested(Limits.JsonDepth + 1)).Should().BeFalse();
        json.Problem().Should().Contain("limit of 64 levels");
    }

    [Fact]
    public void A_key_is_found_only_at_its_own_depth()
    {
        json.TryParse("""{"author":{"id":"A1"},"abstract":{"id":[3]},"id":"W1"}"""u8.ToArray()).Should().BeTrue();
        json.Root["id"u8].Text.Should().Be("W1");
        json.Root["author"u8]["id"u8].Text.Should().Be("A1");
        json.Root["absent"u8]["id"u8].IsNull.Should().BeTrue();
    }

    private static bool IsValid(byte[] line)
    {
        var reader = new Utf8JsonReader(line);
        try
        {
            while (reader.Read())
            {
            }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static string Container(Random random, int depth, bool isObject, bool spaced)
    {
        string Space() => random.Next(spaced ? 0 : 10, 40) switch { < 8 => " ", 8 => "\t", 9 => new string(' ', random.Next(130)), _ => "" };
        string Text() => $"\"{string.Concat(random.GetItems(Pieces, random.Next(5)))}\"";
        var kinds = !isObject && random.Next(2) == 0 ? 2 : depth < 4 ? 6 : 4;
        string Value() => random.Next(kinds) switch { < 2 => Scalars[random.Next(Scalars.Length)], < 4 => Text(), var kind => Container(random, depth + 1, kind == 4, spaced) };
        var items = Enumerable.Range(0, random.Next(7)).Select(_ => $"{Space()}{(isObject ? $"{Text()}{Space()}:{Space()}" : "")}{Value()}{Space()}");
        return $"{(isObject ? '{' : '[')}{string.Join(',', items)}{Space()}{(isObject ? '}' : ']')}";
    }

    private static string Describe(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => $"({string.Concat(value.EnumerateObject().Select(member => $"{member.Name}={Describe(member.Value)};"))})",
        JsonValueKind.Array => $"<{string.Concat(value.EnumerateArray().Select(item => $"={Describe(item)};"))}>",
        JsonValueKind.String or JsonValueKind.Number => value.ToString(),
        JsonValueKind.True or JsonValueKind.False => "",
        var kind => kind.ToString(),
    };

    private static string Describe(JsonNode value)
    {
        var text = "";
        for (var children = value.IsObject ? value.Members : value.Items; children.MoveNext();)
        {
            text += $"{(value.IsObject ? Encoding.UTF8.GetString(children.Key) : "")}={Describe(children.Current)};";
        }

        return value.IsObject ? $"({text})" : value.IsArray ? $"<{text}>" : value.IsNull ? "Null" : value.Text;
    }
}
