namespace Mapper.Files.Columnar;

internal enum PageKind
{
    Data = 0,
    Dictionary = 2,
    DataV2 = 3,
}

/// <summary>What precedes a page. It alone knows the numbers that <c>parquet.thrift</c> gives the fields.</summary>
internal readonly struct PageHeader(ThriftStruct header)
{
    private const int RunsEncoding = 3;

    public PageKind Kind => (PageKind)header[1];

    public long PlainSize => header[2];

    public long PackedSize => header[3];

    public long? Checksum => header.Number(4);

    public long Entries => Details[1];

    /// <summary>How the values of a data page are encoded.</summary>
    public long Encoding => Details[Kind == PageKind.Data ? 2 : 4];

    /// <summary>Only in the second version of a data page.</summary>
    public long DefinitionBytes => Details[5];

    /// <summary>Only in the second version of a data page.</summary>
    public long RepetitionBytes => Details[6];

    /// <summary>The second version of a data page may go without its column's compression.</summary>
    public bool IsCompressed => Kind != PageKind.DataV2 || Details.Number(7) != 0;

    private ThriftStruct Details => header.Struct(DetailsField) ?? throw ThriftStruct.Malformed();

    private int DetailsField => Kind switch
    {
        PageKind.Data => 5,
        PageKind.Dictionary => 7,
        PageKind.DataV2 => 8,
        _ => throw ThriftStruct.Malformed(),
    };

    public bool HasRetiredLevels(Leaf leaf) => Kind == PageKind.Data
        && ((leaf.Definition > 0 && Details[3] != RunsEncoding) || (leaf.Repetition > 0 && Details[4] != RunsEncoding));
}
