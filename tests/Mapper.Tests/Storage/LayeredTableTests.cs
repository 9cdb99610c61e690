using System.Text;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Tests.Storage;

public sealed class LayeredTableTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Random_edits_through_layers_and_folds_agree_with_a_dictionary(int seed)
    {
        using var store = Store.OpenToWrite(scratch["a.db"]);
        var table = new LayeredTable(store, "test");
        var model = new SortedDictionary<string, string>(StringComparer.Ordinal);
        var random = new Random(seed);
        for (var round = 0; round < 30; round++)
        {
            store.Folding = new FoldRule(0, random.Next(5) == 0 ? 0 : int.MaxValue);
            var editor = table.Edit(inBulk: random.Next(10) == 0);
            foreach (var key in Enumerable.Range(0, round == 0 ? 5000 : 400).Select(_ => $"{random.Next(6000):0000} ").Distinct().Order(StringComparer.Ordinal))
            {
                Encoding.ASCII.GetString(editor.Take(Encoding.ASCII.GetBytes(key))).Should().Be(model.Remove(key, out var old) ? old : "");
                if (random.Next(3) > 0)
                {
                    // One version of an entry may be the start of another.
                    editor.Put(Encoding.ASCII.GetBytes(model[key] = key + new string('x', 20 * random.Next(3))));
                }
            }

            editor.Finish();
            Assert.Equal(model.Values, All(table.Read().Started()));
            var from = $"{random.Next(6000):0000}";
            var skipping = table.From([]);
            skipping.SkipTo(Encoding.ASCII.GetBytes(from));
            var rest = model.Values.Where(entry => string.CompareOrdinal(entry, from) >= 0).ToList();
            Assert.Equal(rest, All(table.From(Encoding.ASCII.GetBytes(from))));
            Assert.Equal(rest, All(skipping));
        }
    }

    private static List<string> All(EntryCursor cursor)
    {
        List<string> entries = [];
        for (; cursor.HasEntry; cursor.MoveNext())
        {
            entries.Add(Encoding.ASCII.GetString(cursor.Current));
        }

        return entries;
    }
}
