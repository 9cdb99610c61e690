using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using Mapper.Files;
using Mapper.Files.Containers;
using Mapper.Jobs;

namespace Mapper.Tests.Files;

public sealed class ContainerTests : IDisposable
{
    private static readonly string Text = string.Concat(Enumerable.Range(0, 400).Select(number => $"line {number * number}\n"));

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Gzip_of_any_content_and_level_inflates_to_what_was_packed()
    {
        var random = new Random(1);
        for (var i = 0; i < 60; i++)
        {
            var content = Content(random, random.Next(i % 2 == 0 ? 600_000 : 300));
            var packed = new MemoryStream();
            foreach (var member in content.Chunk(random.Next(200, 700_000)).DefaultIfEmpty([]))
            {
                using var gzip = new GZipStream(packed, new ZLibCompressionOptions { CompressionLevel = i % 10, CompressionStrategy = (ZLibCompressionStrategy)random.Next(5) }, leaveOpen: true);
                gzip.Write(member);
            }

            Inflate([.. packed.ToArray(), .. new byte[random.Next(3)]]).AsSpan().SequenceEqual(content).Should().BeTrue($"case {i}");
        }
    }

    [Fact]
    public void Damaged_gzip_fails_or_gives_the_true_content()
    {
        var random = new Random(2);
        var content = Content(random, 3000);
        var packed = Scratch.Gzip(content);
        var failures = 0;
        for (var i = 0; i < 3000; i++)
        {
            var damaged = packed.ToArray();
            damaged[random.Next(i % 2 == 0 ? 90 : damaged.Length)] ^= (byte)random.Next(1, 256);
            try
            {
                Assert.True(Inflate(damaged).AsSpan().SequenceEqual(content));
            }
            catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
            {
                failures++;
            }
        }

        failures.Should().BeGreaterThan(2700);
        Inflate(packed).Should().Equal(content, "an inflater that failed is used again");
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("zstd")]
    [InlineData("zip")]
    [InlineData("tar.gz")]
    [InlineData("gzip in zip")]
    public void A_container_is_known_by_its_bytes_and_fails_wherever_it_is_cut(string kind)
    {
        var packed = Pack(kind);
        Read(scratch.Write("data.csv", packed)).Should().Equal(Text);
        foreach (var lost in Enumerable.Range(1, 12).Append(packed.Length / 2))
        {
            var path = scratch.Write("cut", packed[..^lost]);
            FluentActions.Invoking(() => Read(path)).Should().Throw<MapperException>($"{lost} bytes are lost").WithMessage($"{path}*cut off*");
        }
    }

    [Theory]
    [InlineData(700)]
    [InlineData(512 * 10)]
    public void A_tar_fails_if_cut_within_a_member_or_between_two(int kept)
    {
        var path = scratch.Write("cut.tar", Tar(Encoding.UTF8.GetBytes(Text.PadRight(512 * 9)))[..kept]);
        FluentActions.Invoking(() => Read(path)).Should().Throw<MapperException>().WithMessage($"{path}*cut off*");
    }

    [Fact]
    public void A_large_member_of_a_zip_gives_its_true_content_or_fails()
    {
        var (text, random) = (string.Concat(Enumerable.Range(0, 40_000).Select(number => $"line {number * 37}\n")), new Random(3));
        var packed = Zip(Encoding.UTF8.GetBytes(text));
        Read(scratch.Write("a.zip", packed)).Should().Equal(text);
        for (var i = 0; i < 20; i++)
        {
            byte[] damaged = [.. packed];
            damaged[random.Next(1000, packed.Length - 1000)] ^= 0x55;
            FluentActions.Invoking(() => Read(scratch.Write("a.zip", damaged))).Should().Throw<MapperException>().WithMessage("*a.zip/in/data.csv*");
        }
    }

    [Fact]
    public void A_zip_with_a_wrong_CRC_names_the_member()
    {
        var packed = Pack("zip");
        packed[packed.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 16] ^= 1;
        FluentActions.Invoking(() => Read(scratch.Write("a.zip", packed))).Should().Throw<MapperException>().WithMessage("*a.zip/in/data.csv*CRC*");
    }

    [Theory]
    [InlineData("/Td6WFoAAAFpIt42AgAhARYAAAB0L+Wj4AA+AA5dADCICYbUH0V3hpw2NAAAAAAAK87LZgABJj8yGz5VkEKZDQEAAAAAAVla")]
    [InlineData("/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4AA+AA5dADCICYbUH0V3hpw2NAAAAAAATNgRXop84mEAASo/PlSL+R+2830BAAAAAARZWg==")]
    public void Xz_is_read_to_its_last_stream_and_checked(string base64)
    {
        var packed = Convert.FromBase64String(base64);
        Read(scratch.Write("twice", [.. packed, 0, 0, 0, 0, .. packed])).Should().Equal(string.Concat(Enumerable.Repeat("a line\n", 18)));
        FluentActions.Invoking(() => Read(scratch.Write("cut", packed[..^3]))).Should().Throw<MapperException>();

        // The block's checksum ends where the index and footer begin.
        packed[^21] ^= 1;
        FluentActions.Invoking(() => Read(scratch.Write("wrong", packed))).Should().Throw<MapperException>().WithMessage("*checksum is wrong*");
    }

    [Fact]
    public void Endless_nesting_is_refused()
    {
        var packed = Enumerable.Range(0, Limits.ArchiveDepth + 1).Aggregate("x"u8.ToArray(), (bytes, _) => Scratch.Gzip(bytes));
        FluentActions.Invoking(() => Read(scratch.Write("deep", packed))).Should().Throw<MapperException>().WithMessage("*8 layers*");
    }

    private static byte[] Content(Random random, int length)
    {
        var bytes = new List<byte>();
        while (bytes.Count < length)
        {
            // Skewed literals give long codes; matches are near and far, and overlap themselves.
            var distance = Math.Min(bytes.Count, 1 << random.Next(16));
            for (var count = random.Next(1, 1 << random.Next(1, 10)); count > 0; count--)
            {
                bytes.Add(distance % 3 == 1 ? bytes[^distance] : (byte)(-12 * Math.Log(1 - random.NextDouble())));
            }
        }

        return [.. bytes];
    }

    private static byte[] Inflate(byte[] packed)
    {
        var content = new MemoryStream();
        using var gzip = new GzipContent(new MemoryStream(packed));
        gzip.CopyTo(content);
        return content.ToArray();
    }

    private static byte[] Pack(string kind) => (kind, Encoding.UTF8.GetBytes(Text)) switch
    {
        ("gzip", var bytes) => Scratch.Gzip(bytes),
        ("zstd", var bytes) => new ZstdSharp.Compressor().Wrap(bytes).ToArray(),
        ("zip", var bytes) => Zip(bytes),
        ("tar.gz", var bytes) => Scratch.Gzip(Tar(bytes)),
        (_, var bytes) => Zip(Scratch.Gzip(bytes)),
    };

    private static byte[] Zip(byte[] content)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            zip.CreateEntry("__MACOSX/._data.csv");
            using var member = zip.CreateEntry("in/data.csv").Open();
            member.Write(content);
        }

        return packed.ToArray();
    }

    private static byte[] Tar(byte[] content)
    {
        var packed = new MemoryStream();
        using (var tar = new TarWriter(packed))
        {
            tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, "data.csv") { DataStream = new MemoryStream(content) });
        }

        return packed.ToArray();
    }

    private static List<string> Read(string path)
    {
        using var job = new Job();
        return [.. Inputs.Read(path, job).Select(file => TextFile.Open(file).ReadToEnd())];
    }
}
