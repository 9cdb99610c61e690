using Mapper.Authors;
using Mapper.Jobs;
using Mapper.Reports;

namespace Mapper.Tests.Authors;

public sealed class AuthorShardTests : IDisposable
{
    private readonly Scratch files = new();
    private readonly string[] lines = File.ReadAllLines(AuthorsRun.Fixture);

    public AuthorShardTests() => files.Write("in.csv", string.Join('\n', lines) + "\nbroken,row\n");

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("default")]
    [InlineData("paper-recall")]
    public void Row_order_threads_and_memory_change_no_byte(string rules)
    {
        Run("one", rules, new Job { Threads = 1 });
        files.Write("in.csv", string.Join('\n', [lines[0], .. lines.Skip(1).Reverse()]) + "\nbroken,row\n");
        Run("many", rules, new Job { Threads = 4, Memory = 1 << 14 });
        Contents("many").Should().Equal(Contents("one"));
    }

    [Fact]
    public void Merged_shards_are_the_bytes_of_an_unsharded_run_even_after_a_rerun()
    {
        new Engine().ClusterAuthors(new(files["in.csv"], files["whole"]));
        RunShards("3/3", "1/3", "2/3", "1/3");
        Merge();
        Contents("merged").Should().Equal(Contents("whole"));
        files.Rows("merged/rejects.csv").Should().ContainSingle();
    }

    [Fact]
    public void A_missing_shard_is_named()
    {
        RunShards("1/3", "3/3");
        this.Invoking(test => test.Merge()).Should().Throw<MapperException>().WithMessage("*missing*Shard 2/3*");
    }

    [Fact]
    public void A_shard_of_another_input_or_division_is_refused()
    {
        RunShards("1/2");
        files.Write("in.csv", string.Join('\n', lines).Replace("1998", "1999"));
        RunShards("2/2");
        this.Invoking(test => test.Merge()).Should().Throw<MapperException>().WithMessage("*different inputs*");
        RunShards("1/2", "3/3");
        this.Invoking(test => test.Merge()).Should().Throw<MapperException>().WithMessage("*divide the work differently*");
    }

    // An Engine refuses as little memory as it takes to make so small an input spill.
    private void Run(string folder, string rules, Job job)
    {
        using (job)
        {
            var plan = new ClusteringPlan(files["in.csv"], AuthorRules.Load(rules, job));
            Disambiguation.Run(plan, new AuthorOutput(files[folder], Previous: null, AuthorsReport.Render), job);
        }
    }

    private void RunShards(params string[] shards)
    {
        foreach (var shard in shards)
        {
            new Engine().ClusterAuthorShard(new(files["in.csv"], files["shards"], shard));
        }
    }

    private void Merge() => new Engine().MergeAuthorShards(new([files["shards"]], files["merged"]));

    private Dictionary<string, string> Contents(string folder) => Directory.GetFiles(files[folder]).ToDictionary(Path.GetFileName, path => Convert.ToBase64String(File.ReadAllBytes(path)));
}
