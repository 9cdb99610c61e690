using System.Collections.Concurrent;
using Mapper.Files;
using Mapper.Files.Containers;
using Mapper.Jobs;

namespace Mapper.Tests.Files;

/// <summary>Archives of many members. The packed bytes that are read stand for the time.</summary>
public sealed class ArchiveTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Job job = new() { Threads = 4 };
    private readonly Stage bytesRead = new("", 0, Stage.Bytes);
    private readonly Dictionary<string, string> texts = [];

    public static TheoryData<string> Kinds => ["zip", "tar", "tar.gz", "solid.7z", "blocks.7z", "loose.7z"];

    public void Dispose()
    {
        job.Dispose();
        bytesRead.Dispose();
        scratch.Dispose();
    }

    [SevenZipTheory]
    [MemberData(nameof(Kinds))]
    public void An_archive_is_read_once(string kind)
    {
        var archive = Pack(kind, members: 200, bytesEach: 2000);
        Read(archive).Should().Equal(texts);
        bytesRead.Done.Should().BeInRange(archive.Length * 9 / 10, archive.Length * 3 / 2);
    }

    [SevenZipTheory]
    [MemberData(nameof(Kinds))]
    public void Threads_that_open_members_by_their_places_share_one_walk(string kind)
    {
        var archive = Pack(kind, members: 200, bytesEach: 2000);
        var files = ArchiveFolder.List(archive, _ => false, job);
        var listing = bytesRead.Done;

        // Each four come in reverse, as they may from four threads.
        ReadAll(files.OrderBy(file => file.Place).Chunk(4).SelectMany(four => four.Reverse()), threads: 1).Should().Equal(texts);
        (bytesRead.Done - listing).Should().BeLessThan(archive.Length * 3 / 2);
        listing.Should().BeLessThan(archive.Length * (kind == "tar.gz" ? 11 : 5) / 10);
    }

    [SevenZipTheory]
    [MemberData(nameof(Kinds))]
    public void Small_and_large_members_open_in_any_order_on_any_thread(string kind)
    {
        scratch.Write("in/large.txt", texts["large.txt"] = new string('x', 5 << 20));
        scratch.Write("in/.hidden", "clutter");
        var files = ArchiveFolder.List(Pack(kind, members: 60, bytesEach: 100), path => path == "7.txt", job).ToArray();
        files.Select(file => file.Path).Should().Equal(texts.Keys.Order(NaturalOrder.Instance));
        new Random(2).Shuffle(files);
        ReadAll(files, threads: 4).Should().Equal(texts);
    }

    [SevenZipTheory]
    [InlineData("solid.7z")]
    [InlineData("loose.7z")]
    public void A_7z_fails_wherever_it_is_cut_and_never_gives_wrong_content(string kind)
    {
        var packed = File.ReadAllBytes(Pack(kind, members: 3, bytesEach: 60).Name);
        var failures = 0;
        for (var place = 6; place < packed.Length; place++)
        {
            var cut = Stored(scratch.Write("cut", packed[..place]));
            FluentActions.Invoking(() => Read(cut)).Should().Throw<MapperException>($"{place} bytes are left").WithMessage($"{cut.Name}*cut off*");

            byte[] damaged = [.. packed];
            damaged[place] ^= 0x10;
            try
            {
                Read(Stored(scratch.Write("damaged", damaged))).Should().Equal(texts, $"byte {place} is changed");
            }
            catch (MapperException error) when (error.Message.Contains("damaged or cut off"))
            {
                failures++;
            }
        }

        failures.Should().BeGreaterThan(packed.Length * 9 / 10);
    }

    [SevenZipTheory]
    [InlineData("-mhe=off")]
    [InlineData("-mhe=on")]
    public void An_encrypted_7z_is_named_as_such(string headers)
    {
        scratch.Write("in/a.csv", "id\n1\n");
        var archive = Stored(SevenZip.Pack(scratch["in"], scratch["a.7z"], "-pword", headers));
        FluentActions.Invoking(() => Read(archive)).Should().Throw<MapperException>().WithMessage("*a.7z is encrypted*");
    }

    [Theory]
    [InlineData("tar.gz", 4)]
    [InlineData("tar", 2000)]
    public void Listing_a_cut_off_tar_fails(string kind, int lost)
    {
        var path = scratch.Write("cut", File.ReadAllBytes(Pack(kind, members: 3, bytesEach: 300_000).Name)[..^lost]);
        FluentActions.Invoking(() => ArchiveFolder.List(Stored(path), _ => false, job)).Should().Throw<MapperException>().WithMessage("*cut off*");
    }

    private StoredFile Pack(string kind, int members, int bytesEach)
    {
        var random = new Random(1);
        for (var number = 0; number < members; number++)
        {
            scratch.Write($"in/{number}.txt", texts[$"{number}.txt"] = random.GetHexString(2 * bytesEach));
        }

        return Stored(Archives.Pack(scratch["in"], kind));
    }

    private StoredFile Stored(string path) => StoredFile.List(path, job)[0] with { Open = () => new Counting(File.OpenRead(path), bytesRead) };

    private Dictionary<string, string> Read(StoredFile archive) =>
        Inputs.Unpack(archive, job, Rejects.Of(job).Unused).ToDictionary(file => file.Path, file => TextFile.Open(file).ReadToEnd());

    private Dictionary<string, string> ReadAll(IEnumerable<StoredFile> files, int threads)
    {
        var read = new ConcurrentDictionary<string, string>();
        WorkPool.Run(threads, files.Select(file => (Action<WorkPool>)(_ => read[file.Path] = Read(file)[file.Path])), default);
        return new(read);
    }

    private sealed class Counting(Stream inner, Stage stage) : ReadOnlyStream
    {
        public override bool CanSeek => true;

        public override long Length => inner.Length;

        public override long Position
        {
            get => inner.Position;
            set => inner.Position = value;
        }

        public override int Read(Span<byte> buffer)
        {
            var read = inner.Read(buffer);
            stage.Advance(read);
            return read;
        }

        protected override void Dispose(bool disposing)
        {
            inner.Dispose();
            base.Dispose(disposing);
        }
    }
}
