using System.Text;

namespace Mapper.Files.Columnar;

/// <summary>
/// A struct in Thrift's compact protocol, as Parquet's footer and page headers are. Fields go by their numbers in
/// <c>parquet.thrift</c>.
/// </summary>
internal sealed class ThriftStruct
{
    private const int Deepest = 16;

    // Later fields are read past and not kept.
    private readonly object?[] fields = new object?[13];

    private enum Kind
    {
        True = 1, False, Byte, Int16, Int32, Int64, Double, Binary, List, Set, Map, Struct,
    }

    public long this[int field] => Number(field) ?? throw Malformed();

    public static ThriftStruct Read(ref ByteReader bytes, int depth = 0)
    {
        var read = new ThriftStruct();
        for (long field = 0, mark; (mark = bytes.Byte()) != 0;)
        {
            field = mark >> 4 == 0 ? bytes.Signed() : field + (mark >> 4);
            var kind = (Kind)(mark & 15);
            var value = kind is Kind.True or Kind.False ? (kind == Kind.True ? 1L : 0L) : ReadValue(ref bytes, kind, depth);
            if (field >= 0 && field < read.fields.Length)
            {
                read.fields[field] = value;
            }
        }

        return read;
    }

    public static InvalidDataException Malformed() => new("its footer or a page header makes no sense");

    public long? Number(int field) => fields[field] as long?;

    public string Text(int field) => Encoding.UTF8.GetString(fields[field] as byte[] ?? throw Malformed());

    public ThriftStruct? Struct(int field) => fields[field] as ThriftStruct;

    public List<ThriftStruct> Structs(int field) =>
        (fields[field] as List<object> ?? throw Malformed()).ConvertAll(item => item as ThriftStruct ?? throw Malformed());

    private static object ReadValue(ref ByteReader bytes, Kind kind, int depth) => depth == Deepest ? throw Malformed() : kind switch
    {
        Kind.True or Kind.False or Kind.Byte => (long)bytes.Byte(),
        Kind.Int16 or Kind.Int32 or Kind.Int64 => bytes.Signed(),
        Kind.Double => bytes.Int64(),
        Kind.Binary => bytes.Take((long)bytes.Unsigned()).ToArray(),
        Kind.List or Kind.Set => ReadList(ref bytes, depth + 1),
        Kind.Struct => Read(ref bytes, depth + 1),
        _ => throw Malformed(),
    };

    private static List<object> ReadList(ref ByteReader bytes, int depth)
    {
        var mark = bytes.Byte();
        var items = new List<object>();
        for (var left = mark >> 4 == 15 ? bytes.Unsigned() : (ulong)(mark >> 4); left > 0; left--)
        {
            items.Add(ReadValue(ref bytes, (Kind)(mark & 15), depth));
        }

        return items;
    }
}
