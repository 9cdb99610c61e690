using Mapper.Jobs;
using Mapper.Storage.Decisions;
using Mapper.Web.Review;
using Mapper.Web.Server;

namespace Mapper;

/// <summary>A server that is listening. Dispose of it to stop it.</summary>
public sealed class ReviewServer : IDisposable
{
    private readonly WebServer server;
    private readonly ResultAreas results;
    private readonly DecisionFile decisions;
    private readonly long revisionAtStart;
    private readonly CancellationTokenSource stop;
    private readonly Job job;
    private int stopped;

    internal ReviewServer(WebServer server, ResultAreas results, DecisionFile decisions, long revisionAtStart, CancellationTokenSource stop, Job job)
    {
        this.server = server;
        this.results = results;
        this.decisions = decisions;
        this.revisionAtStart = revisionAtStart;
        this.stop = stop;
        this.job = job;
        Address = server.Address;
    }

    /// <summary>Such as <c>http://127.0.0.1:8080</c>.</summary>
    public string Address { get; }

    /// <summary>The file that takes reviewers' decisions.</summary>
    public string Decisions => decisions.Path;

    /// <summary>Whether that file has changed since the server started.</summary>
    public bool HasNewDecisions => decisions.Revision != revisionAtStart;

    /// <summary>Stops the server. Requests under way get five seconds to end.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref stopped, 1) == 1)
        {
            return;
        }

        stop.Cancel();
        server.Dispose();
        results.Dispose();
        job.Dispose();
        stop.Dispose();
    }
}
