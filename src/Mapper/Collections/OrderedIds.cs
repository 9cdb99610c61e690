using System.Globalization;
using Mapper.Identifiers;
using Mapper.Sorting;

namespace Mapper.Collections;

/// <summary>
/// An ID in a sorted entry, in the order of <see cref="RowNumber.Order"/>: as it is spelt, but a row number by its value.
/// </summary>
internal static class OrderedIds
{
    public static EntryWriter OrderedId(this EntryWriter entry, string id)
    {
        var start = RowNumber.Start(id);
        return start < 0 ? entry.Key(id).Number(0) : entry.Key(id[..start]).Number(long.Parse(id.AsSpan(start), CultureInfo.InvariantCulture));
    }

    public static string OrderedId(this scoped ref EntryReader entry)
    {
        var text = entry.Key();
        var number = entry.Number();
        return number == 0 ? text : $"{text}{number}";
    }
}
