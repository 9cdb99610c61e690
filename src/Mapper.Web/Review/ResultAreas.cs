using Mapper.Files;
using Mapper.Jobs;
using Mapper.Reports;
using Mapper.Storage;
using Mapper.Storage.Decisions;
using Mapper.Web.People;
using Mapper.Web.Server;

namespace Mapper.Web.Review;

/// <summary>The queues and reports of some result folders, told by what the folders hold.</summary>
internal sealed class ResultAreas : IDisposable
{
    private readonly List<QueueArea> queues = [];
    private readonly LivePeople? people;

    /// <param name="folders">At most one of each command.</param>
    /// <param name="store">The mapping's store, if it has one.</param>
    /// <param name="decisions">Shared by all queues.</param>
    /// <param name="job">For progress and scratch space.</param>
    public ResultAreas(IReadOnlyList<string> folders, string? store, DecisionFile decisions, Job job)
    {
        var mapping = folders.FirstOrDefault(folder => File.Exists(Path.Combine(folder, Mapping.History.LinkChange.FileName)));
        Store OpenStore() => Store.OpenResults(mapping, store);
        List<ICaseSource> sources = store is null ? [] : [new MappingCases(OpenStore, decisions)];
        foreach (var folder in folders)
        {
            if (!File.Exists(Path.Combine(folder, ResultFolder.SummaryName)))
            {
                throw new MapperException($"{folder} is no result folder: give the --out of a run that has finished.");
            }

            if (store is null && File.Exists(Path.Combine(folder, "one_to_many.csv")))
            {
                throw new MapperException($"{folder} holds a mapping but not its store: name that with --store.");
            }

            if (store is not null && ProposalCases.AreIn(folder))
            {
                sources.Add(new ProposalCases(folder, OpenStore));
            }
        }

        foreach (var folder in folders.Where(AuthorCases.AreIn))
        {
            var elsewhere = Path.GetFullPath(DecisionFile.In(folder).Path) != Path.GetFullPath(decisions.Path) ? decisions.Path : null;
            if (sources.Exists(source => source is AuthorCases))
            {
                throw MapperException.Usage("Give only one result folder of authors.");
            }

            people = new LivePeople(folder, job);
            sources.Add(new AuthorCases(folder, people, decisions, elsewhere, job));
            if (elsewhere is not null)
            {
                job.Inform($"To apply decisions on author joins, run 'mapper authors' with --decisions {decisions.Path}.");
            }
        }

        queues.AddRange(sources.Select(source => new QueueArea(source, decisions, job)));
        IArea[] services = store is null ? [] : [new Reconciliation.ReconciliationArea(OpenStore, job)];
        IArea[] directory = people is null ? [] : [new PeopleArea(people, decisions)];
        var reports = new ReportsArea([.. folders.Where(folder => File.Exists(Path.Combine(folder, ReportWriter.FileName)))]);
        All = [.. queues, .. directory, .. services, reports];
    }

    public IReadOnlyList<IArea> All { get; }

    /// <summary>The store in the first of the folders that has one.</summary>
    public static string? FindStore(IEnumerable<string> folders) =>
        folders.Select(folder => Path.Combine(folder, Store.DefaultName)).FirstOrDefault(File.Exists);

    public void Dispose()
    {
        queues.ForEach(queue => queue.Dispose());
        people?.Dispose();
    }
}
