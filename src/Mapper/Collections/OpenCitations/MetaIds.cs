using System.Text;
using Mapper.Identifiers;

namespace Mapper.Collections.OpenCitations;

/// <summary>One <c>scheme:value</c> in a list of IDs, as it is written.</summary>
internal readonly ref struct MetaId(ReadOnlySpan<byte> schemeName, ReadOnlySpan<byte> value)
{
    /// <summary>Empty for an ID without a colon.</summary>
    public ReadOnlySpan<byte> SchemeName { get; } = schemeName;

    public ReadOnlySpan<byte> Value { get; } = value;

    /// <summary>Null if Mapper does not know it.</summary>
    public PidScheme? Scheme { get; } = MetaCells.IsOmid(schemeName) ? PidScheme.Omid : PidScheme.FromName(schemeName);

    /// <summary>An <c>openalex:</c> ID is the result of an earlier mapping, and so never evidence for another.</summary>
    public bool IsEarlierResult => Scheme == PidScheme.OpenAlex;

    public string ValueText => Encoding.UTF8.GetString(Value);

    /// <summary>Null if it is malformed or of an unknown scheme.</summary>
    public Pid? Parse() => Scheme?.Parse(ValueText);

    public override string ToString() => $"{Encoding.UTF8.GetString(SchemeName)}:{ValueText}";
}

/// <summary>The IDs of a row, a venue or an agent.</summary>
internal readonly ref struct MetaIds(ReadOnlySpan<byte> utf8)
{
    /// <summary>The whole list, as it is written.</summary>
    public ReadOnlySpan<byte> Utf8 { get; } = utf8;

    public bool IsEmpty => Utf8.IsEmpty;

    /// <summary>The first OMID that is well formed, as in <c>omid:br/0601</c>; null if there is none.</summary>
    public string? Omid()
    {
        foreach (var id in this)
        {
            if (id.Scheme == PidScheme.Omid && id.Parse() is { } omid)
            {
                return omid.ToString();
            }
        }

        return null;
    }

    /// <summary>The first value of a scheme, as it is written; null if there is none.</summary>
    public string? First(PidScheme scheme)
    {
        foreach (var id in this)
        {
            if (id.Scheme == scheme)
            {
                return id.ValueText;
            }
        }

        return null;
    }

    /// <summary>The OpenAlex IDs that Meta has already. A malformed one stays as it is written.</summary>
    public List<string> EarlierResults()
    {
        var found = new List<string>();
        foreach (var id in this)
        {
            if (id.IsEarlierResult)
            {
                found.Add(id.Parse()?.Value ?? id.ValueText);
            }
        }

        return found;
    }

    public Enumerator GetEnumerator() => new(Utf8);

    internal ref struct Enumerator(ReadOnlySpan<byte> ids)
    {
        private ReadOnlySpan<byte> rest = ids;
        private ReadOnlySpan<byte> scheme;
        private ReadOnlySpan<byte> value;

        public readonly MetaId Current => new(scheme, value);

        public bool MoveNext() => MetaCells.TakeId(ref rest, out scheme, out value);
    }
}
