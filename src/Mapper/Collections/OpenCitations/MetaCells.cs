using System.Text;

namespace Mapper.Collections.OpenCitations;

/// <summary>An author, editor, publisher or venue in a cell of Meta: <c>Name [omid:ra/0601 orcid:…]</c>.</summary>
internal readonly ref struct MetaEntry(ReadOnlySpan<byte> name, ReadOnlySpan<byte> ids)
{
    /// <summary>A person is <c>Family, Given</c>, and either half may be empty.</summary>
    public ReadOnlySpan<byte> Name { get; } = name;

    /// <summary>What stands between the brackets.</summary>
    public MetaIds Ids { get; } = new(ids);

    public string NameText => Encoding.UTF8.GetString(Name);
}

/// <summary>The syntax within the cells of Meta's CSV dump, read as UTF-8. Commands read them through <see cref="MetaRow"/>.</summary>
internal static class MetaCells
{
    /// <summary>Takes the next <c>scheme:value</c> off a list of IDs. One without a colon has an empty scheme.</summary>
    public static bool TakeId(scoped ref ReadOnlySpan<byte> ids, out ReadOnlySpan<byte> scheme, out ReadOnlySpan<byte> value)
    {
        while (SpaceAtStart(ids) is > 0 and var length)
        {
            ids = ids[length..];
        }

        var end = ids.IndexOfAnyExceptInRange((byte)'!', (byte)'~');
        while (end >= 0 && end < ids.Length && SpaceAtStart(ids[end..]) == 0)
        {
            end++;
        }

        var token = end < 0 ? ids : ids[..end];
        ids = ids[token.Length..];

        // DOIs hold colons, so only the first one counts.
        var colon = token.IndexOf((byte)':');
        scheme = colon < 0 ? default : token[..colon];
        value = token[(colon + 1)..];
        return !token.IsEmpty;
    }

    /// <summary>Takes the next entry off a cell of agents, which are joined by semicolons.</summary>
    public static bool TakeAgent(scoped ref ReadOnlySpan<byte> cell, out MetaEntry agent)
    {
        // An organisation's name may hold a semicolon, so where entries have IDs, those end them.
        var closed = cell.IndexOf("]; "u8);
        if (closed < 0 && cell.IndexOf("], "u8) is >= 0 and var comma && !Entry(cell[..(comma + 1)]).Ids.IsEmpty)
        {
            // Some saved copies of the dump have commas there.
            closed = comma;
        }

        var end = closed >= 0 ? closed + 1 : EndWithoutIds(cell);
        var text = end < 0 ? cell : cell[..end];
        agent = Entry(text.Trim((byte)' '));
        var any = !cell.IsEmpty;
        cell = end < 0 ? default : cell[(end + 1)..].TrimStart((byte)' ');
        return any;
    }

    /// <summary>How many entries <see cref="TakeAgent"/> would take off a cell.</summary>
    public static int CountAgents(ReadOnlySpan<byte> cell)
    {
        // Those that end in their IDs need not be taken apart.
        var count = cell.Count("]; "u8);
        var rest = count == 0 ? cell : cell[(cell.LastIndexOf("]; "u8) + 2)..].TrimStart((byte)' ');
        while (TakeAgent(ref rest, out _))
        {
            count++;
        }

        return count;
    }

    /// <summary>
    /// Splits a name from its IDs.
    /// Either may hold square brackets, so the IDs start at the last bracket that a scheme follows.
    /// </summary>
    public static MetaEntry Entry(ReadOnlySpan<byte> text)
    {
        for (var open = text.EndsWith((byte)']') ? text.LastIndexOf((byte)'[') : -1; open >= 0; open = text[..open].LastIndexOf((byte)'['))
        {
            var ids = text[(open + 1)..^1];
            var colon = ids.IndexOfAnyExceptInRange((byte)'a', (byte)'z');
            if ((open == 0 || text[open - 1] == ' ') && colon > 0 && ids[colon] == ':')
            {
                return new MetaEntry(text[..open].TrimEnd((byte)' '), ids);
            }
        }

        return new MetaEntry(text, default);
    }

    /// <summary>Whether an ID's scheme is Meta's own, which early dumps wrote as <c>meta</c>.</summary>
    public static bool IsOmid(ReadOnlySpan<byte> scheme) =>
        Ascii.EqualsIgnoreCase(scheme, "omid"u8) || Ascii.EqualsIgnoreCase(scheme, "meta"u8);

    /// <summary>Where the first entry ends in a cell that has no IDs before a semicolon; -1 if it is the last.</summary>
    private static int EndWithoutIds(ReadOnlySpan<byte> cell) => cell.EndsWith((byte)']') ? -1 : cell.IndexOf((byte)';');

    private static int SpaceAtStart(ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty || text[0] is > (byte)' ' and < 0x80)
        {
            return 0;
        }

        var status = Rune.DecodeFromUtf8(text, out var rune, out var length);
        return status == System.Buffers.OperationStatus.Done && Rune.IsWhiteSpace(rune) ? length : 0;
    }
}
