using System.Net;
using System.Net.Http.Headers;

namespace Mapper.Files.Remote;

/// <summary>A server's answer with an error status, and how long it asks to be left alone.</summary>
internal sealed class Refusal(string message, HttpStatusCode status, TimeSpan? retryAfter, Exception? cause = null)
    : HttpRequestException(message, cause, status)
{
    public TimeSpan? RetryAfter => retryAfter;

    /// <summary>The wait in a <c>Retry-After</c> header, if it has one. A date counts from the answer's own, since clocks differ.</summary>
    public static TimeSpan? WaitIn(string? retryAfter, string? date, TimeProvider clock)
    {
        if (!RetryConditionHeaderValue.TryParse(retryAfter, out var asked))
        {
            return null;
        }

        var now = RetryConditionHeaderValue.TryParse(date, out var sent) ? sent.Date : null;
        return asked.Delta ?? asked.Date - (now ?? clock.GetUtcNow());
    }
}
