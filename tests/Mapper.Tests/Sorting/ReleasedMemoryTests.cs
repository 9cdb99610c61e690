using System.Runtime.CompilerServices;
using Mapper.Files.Deflate;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Sorting.Radix;

namespace Mapper.Tests.Sorting;

public class ReleasedMemoryTests
{
    [Fact]
    public void Sort_pages_are_kept_while_their_job_runs_and_let_go_when_it_ends()
    {
        var job = new Job();
        var slab = SortSomething(job);

        GC.Collect();
        slab.IsAlive.Should().BeTrue();
        job.Dispose();
        GC.Collect();
        slab.IsAlive.Should().BeFalse();
        GC.KeepAlive(job);
    }

    [Fact]
    public void A_page_that_outlasts_its_job_keeps_its_content_until_it_is_returned()
    {
        var job = new Job();
        var pages = SortPages.Of(job);
        var page = pages.Take(1);
        page.AsSpan().Fill(7);

        job.Dispose();
        page.AsSpan().Count((byte)7).Should().Be(SortPages.Size);
        pages.Return(page);

        // Linux is told at once, and gives zeros for what it has taken back.
        page[SortPages.Size / 2].Should().Be((byte)(OperatingSystem.IsLinux() ? 0 : 7));
    }

    [Fact]
    public void Spare_buffers_are_dropped_when_a_job_ends()
    {
        var spare = Spares.Of<Inflater>();
        spare.Enqueue(new Inflater(new BitInput()));

        new Job().Dispose();

        spare.Should().BeEmpty();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference SortSomething(Job job)
    {
        using (var sorter = new ExternalSorter(job))
        {
            sorter.Add("entry"u8);
            sorter.Sort();
        }

        var page = SortPages.Of(job).Take(1);
        page.AsSpan().StartsWith("entry"u8).Should().BeTrue("the sorter's page is used again");
        SortPages.Of(job).Return(page);
        return new WeakReference(page.Array);
    }
}
