using Mapper.Jobs;
using Mapper.Storage;
using Mapper.Storage.Decisions;
using Mapper.Subjects.Audit;
using Mapper.Subjects.Schemes.Formats;
using Mapper.Web.Review;
using Mapper.Web.Server;
using Mapper.Web.Subjects;

namespace Mapper;

/// <summary>The review server, as a job of the <see cref="Engine"/>.</summary>
public static class WebJobs
{
    /// <summary>Serves results for review in a browser. It returns once the server is listening.</summary>
    /// <param name="engine">Gives the limits and the log.</param>
    /// <param name="options">What to serve, and to whom.</param>
    /// <param name="cancellation">Stops the start. A server that has started is stopped by disposing of it.</param>
    /// <exception cref="MapperException">There is nothing to serve, the port is taken, or a token is needed.</exception>
    public static ReviewServer Serve(this Engine engine, ServeOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(engine);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.Results);
        var stop = new CancellationTokenSource();
        using (cancellation.Register(stop.Cancel))
        {
            return engine.Start("serve", stop.Token, job => Start(options, stop, job));
        }
    }

    private static ReviewServer Start(ServeOptions options, CancellationTokenSource stop, Job job)
    {
        var listening = ServerOptions.Of(options);
        var store = options.Store is null ? ResultAreas.FindStore(options.Results) : Store.Locate(options.Store);
        var decisions = FindDecisions(options, store);
        var revision = decisions.Revision;
        var results = new ResultAreas(options.Results, store, decisions, job);
        try
        {
            List<IArea> areas = [.. results.All];
            if (options.Scheme is not null)
            {
                var desk = new SchemeDesk(SchemeFile.Read(options.Scheme, job), RootGroups.Load(options.Groups, job), decisions, job);
                areas.Add(new SubjectsArea(desk));
            }

            if (areas.TrueForAll(area => area.Menu.Count == 0))
            {
                throw MapperException.Usage("There is nothing to serve: give a result folder, as in 'mapper serve out', or a --scheme.");
            }

            areas.Add(new DecisionsArea());
            return new ReviewServer(new WebServer(listening, decisions, areas, job), results, decisions, revision, stop, job);
        }
        catch
        {
            results.Dispose();
            throw;
        }
    }

    private static DecisionFile FindDecisions(ServeOptions options, string? store)
    {
        if (options.Decisions is not null)
        {
            return DecisionFile.Named(options.Decisions);
        }

        if (store is not null)
        {
            return DecisionFile.Beside(store);
        }

        return DecisionFile.In(options.Results.Count > 0 ? options.Results[0] : ".");
    }
}
