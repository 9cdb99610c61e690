using Mapper.Collections;
using Mapper.Jobs;

namespace Mapper.Tests.Files;

public sealed class RejectsTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(0, 1, false)]
    [InlineData(2, 2, false)]
    [InlineData(0, 2, true)]
    [InlineData(2, 3, true)]
    public void More_than_half_of_one_files_rows_is_fatal_from_two_on(int good, int bad, bool isFatal)
    {
        scratch.Write("meta/a.csv", "id,title\n" + Rows(1, 50));
        scratch.Write("meta/b.csv", "id,title\n" + Rows(51, good) + string.Concat(Enumerable.Repeat("omid:br/0609,x,y\n", bad)));
        using var job = new Job();
        Action map = () => Mapped.Run(scratch["meta"], Repository.Fixture("openalex"), scratch["out"]);
        Action read = () => _ = Collection.Read(scratch["meta"], job).Count();

        // The second night reads nothing, and has the counts from the store.
        foreach (var run in (Action[])[read, map, map])
        {
            if (isFatal)
            {
                run.Should().Throw<MapperException>().WithMessage($"{bad} of the {good + bad} rows of *b.csv cannot be read*half*");
            }
            else
            {
                run.Should().NotThrow();
            }
        }
    }

    [Fact]
    public void A_merged_list_that_is_mostly_unreadable_is_fatal_beside_a_good_one()
    {
        scratch.Write("oa/works/updated_date=2026-01-01/part_000", """{"id":"https://openalex.org/W1"}""");
        scratch.Write("oa/merged_ids/works/2026-01-01.csv", "id,merge_into_id\nW2,W1\nW3,W1\nW4,W1\n");
        scratch.Write("oa/merged_ids/works/2026-01-02.csv", "id,merge_into_id\nx,W1\ny,W1\n");
        FluentActions.Invoking(() => Mapped.Run(Repository.Fixture("meta.csv"), scratch["oa"], scratch["out"]))
            .Should().Throw<MapperException>().WithMessage("2 of the 2 rows of *2026-01-02.csv*");
    }

    private static string Rows(int first, int count) => string.Concat(Enumerable.Range(first, count).Select(n => $"omid:br/060{n},Title\n"));
}
