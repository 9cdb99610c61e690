using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using Mapper.Jobs;

namespace Mapper.Files.Remote;

/// <summary>
/// Repeats a request that fails for a passing reason, waiting twice as long each time or as long as the server asks, and
/// explains one that fails for good.
/// </summary>
internal sealed class Retries(Job job)
{
    private const int AttemptsAtFirstContact = 3;

    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan LongestRetryAfter = TimeSpan.FromMinutes(15);

    private readonly int attempts = Environment.GetEnvironmentVariable("MAPPER_ATTEMPTS") is not { Length: > 0 } text ? 12
        : int.TryParse(text, out var number) && number > 0 ? number
        : throw MapperException.Usage($"MAPPER_ATTEMPTS should be a number from 1 up, not {MapperException.Quote(text)}.");

    private volatile bool reached;

    public static MapperException Changed(string name) =>
        new($"{name} changed while it was read: wait until the new release is complete, then run again.");

    public T Run<T>(string name, Func<CancellationToken, Task<T>> request)
    {
        var failures = 0;
        return Run(name, request, ref failures);
    }

    /// <summary>
    /// Waits for one attempt after another, counting on from earlier failures. Readers have a thread each, so they wait in
    /// place.
    /// </summary>
    public T Run<T>(string name, Func<CancellationToken, Task<T>> request, ref int failures)
    {
        while (true)
        {
            using var silence = CancellationTokenSource.CreateLinkedTokenSource(job.Cancellation);
            silence.CancelAfter(LongestSilence);
            try
            {
                var answer = request(silence.Token).GetAwaiter().GetResult();
                reached = true;
                return answer;
            }
            catch (Exception error) when (error is HttpRequestException or IOException or SocketException or OperationCanceledException or TimeoutException)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                Pause(name, error, ++failures);
            }
        }
    }

    private static bool MayPass(Exception error) => error.InnerException is not AuthenticationException
        && (error as HttpRequestException)?.StatusCode is null or >= HttpStatusCode.InternalServerError
            or HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests;

    private static string Describe(Exception error) => error switch
    {
        OperationCanceledException or TimeoutException => $"no answer for {LongestSilence.TotalSeconds} seconds",
        HttpRequestException { InnerException: AuthenticationException inner } => inner.Message,
        HttpRequestException { InnerException: IOException } or IOException => "the connection broke off",
        _ => error.Message,
    };

    private void Pause(string name, Exception error, int attempt)
    {
        var cause = Describe(error).TrimEnd('.');
        if (error is HttpRequestException { StatusCode: HttpStatusCode.PreconditionFailed or HttpStatusCode.RequestedRangeNotSatisfiable })
        {
            throw Changed(name);
        }

        if (!MayPass(error))
        {
            throw new MapperException($"Cannot fetch {name}: {cause}.", cause: error);
        }

        // A server that was never reached is more likely misspelt than down.
        var isUnknown = !reached
            && error is HttpRequestException { HttpRequestError: HttpRequestError.NameResolutionError or HttpRequestError.ConnectionError };
        if (attempt >= (isUnknown ? Math.Min(attempts, AttemptsAtFirstContact) : attempts))
        {
            throw new MapperException(
                $"Cannot fetch {name} in {attempt} attempts ({cause}): check the address and the network, then run again.", cause: error);
        }

        var wait = TimeSpan.FromSeconds(Math.Min(60, 0.05 * Math.Pow(2, attempt)) * (0.75 + (Random.Shared.NextDouble() / 2)));
        if (error is Refusal { RetryAfter: { } asked } && asked > wait)
        {
            wait = asked <= LongestRetryAfter ? asked : throw new MapperException(
                $"Cannot fetch {name}: {cause}, and asks for a wait of {Math.Ceiling(asked.TotalMinutes):N0} minutes, "
                + $"where Mapper waits {LongestRetryAfter.TotalMinutes} at most. Run again after that.", cause: error);
        }

        if (wait.TotalSeconds > 1)
        {
            job.Inform($"{name}: {cause}; trying again in {wait.TotalSeconds:0@Seconds} s.");
        }

        job.Cancellation.WaitHandle.WaitOne(wait);
    }
}
