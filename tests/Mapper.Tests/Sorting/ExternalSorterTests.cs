using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Tests.Sorting;

public class ExternalSorterTests
{
    [Theory]
    [InlineData(1L << 30, 1)]
    [InlineData(1L << 30, 5)]
    [InlineData(1L << 18, 2)]
    public void Entries_come_out_in_byte_order_and_leave_no_file(long memory, int threads)
    {
        using var scratch = new Scratch();
        using var job = new Job { Memory = memory, Threads = threads, Temp = scratch.Root };
        using var sorter = new ExternalSorter(job);
        var random = new Random(1);
        byte[][] entries = [new byte[300_000], .. Enumerable.Range(0, 100_000).Select(i => (byte[])[.. new byte[i % 3 * 9], .. random.GetItems<byte>([0, 1, 255], random.Next(14))])];
        Array.ForEach(entries, entry => sorter.Add(entry));

        var expected = entries.Select(Convert.ToHexString).Order(StringComparer.Ordinal).ToList();
        Assert.Equal(expected, Hex(sorter.Read()));
        Assert.Equal(expected, Hex(sorter.Read()));
        Directory.GetFiles(scratch.Root).Should().HaveCountLessThanOrEqualTo(OperatingSystem.IsWindows() ? 1 : 0);
    }

    [Fact]
    public void Numbers_sort_by_value_and_read_back()
    {
        var numbers = Enumerable.Range(1, 62).SelectMany(bit => new[] { (1L << bit) - 1, 1L << bit }).Append(long.MaxValue).ToList();
        var entries = numbers.ConvertAll(number => new EntryWriter().Number(number).Span.ToArray());
        entries.Select(Convert.ToHexString).Should().BeInAscendingOrder(StringComparer.Ordinal);
        entries.Select(entry => new EntryReader(entry).Number()).Should().Equal(numbers);
    }

    internal static List<string> Hex(EntryCursor cursor)
    {
        var entries = new List<string>();
        foreach (var entry in cursor)
        {
            entries.Add(Convert.ToHexString(entry));
        }

        return entries;
    }
}
