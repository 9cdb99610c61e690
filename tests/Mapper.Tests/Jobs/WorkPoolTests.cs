using Mapper.Jobs;

namespace Mapper.Tests.Jobs;

public class WorkPoolTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Every_piece_is_done_by_the_end_and_never_more_at_once_than_there_are_threads(int threads)
    {
        var running = 0;
        var tooMany = 0;
        var done = 0;

        WorkPool.Run(threads, Enumerable.Repeat<Action<WorkPool>>(pool => Split(pool, depth: 6), 5), CancellationToken.None);

        done.Should().Be(5 * 64);
        tooMany.Should().Be(0);

        void Split(WorkPool pool, int depth)
        {
            if (depth > 0)
            {
                pool.Share(() => Split(pool, depth - 1));
                Split(pool, depth - 1);
                return;
            }

            Interlocked.Add(ref tooMany, Interlocked.Increment(ref running) > threads ? 1 : 0);
            Thread.Yield();
            Interlocked.Decrement(ref running);
            Interlocked.Increment(ref done);
        }
    }

    [Fact]
    public void More_tasks_than_there_are_cores_run_at_once_if_the_job_asks()
    {
        var threads = Environment.ProcessorCount + 4;
        using var barrier = new Barrier(threads);

        var run = () => WorkPool.Run(threads, Enumerable.Repeat<Action<WorkPool>>(Meet, threads), CancellationToken.None);

        run.Should().NotThrow();

        void Meet(WorkPool pool) => barrier.SignalAndWait(TimeSpan.FromMinutes(2)).Should().BeTrue();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_failure_of_a_task_of_a_piece_or_of_the_listing_comes_out_as_it_was_thrown(int threads)
    {
        var failure = new InvalidDataException();
        IEnumerable<Action<WorkPool>>[] failing =
        [
            [_ => throw failure],
            [pool => pool.Share(() => throw failure)],
            Enumerable.Range(0, 1).Select<int, Action<WorkPool>>(_ => throw failure),
        ];

        foreach (var tasks in failing)
        {
            Assert.Same(failure, Assert.Throws<InvalidDataException>(() => WorkPool.Run(threads, tasks, CancellationToken.None)));
        }
    }
}
