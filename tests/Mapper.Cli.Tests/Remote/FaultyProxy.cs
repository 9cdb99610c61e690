using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Mapper.Cli.Tests.Remote;

internal enum Fault
{
    None,
    Unavailable,
    Forbidden,
    TooManyRequests,
    Accepted,
    DropBeforeAnswer,
    DropInBody,
}

/// <summary>A request that reached the proxy. Its path and headers may be changed before it is passed on.</summary>
internal sealed record Request(int Number, Dictionary<string, string> Headers)
{
    public string Path { get; set; }

    public TimeSpan Time { get; } = Stopwatch.GetElapsedTime(0);

    public int BytesSent { get; set; }

    public string this[string header] => Headers.GetValueOrDefault(header);
}

/// <summary>Stands on loopback between the program and a server, notes each request, and spoils those that it is told to.</summary>
internal sealed class FaultyProxy : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly HttpClient upstream;
    private readonly Func<Request, Fault> decide;
    private int count;

    public FaultyProxy(Uri server, Func<Request, Fault> decide = null, bool secure = false)
    {
        (upstream, this.decide) = (new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = server }, decide ?? (_ => Fault.None));
        Certificate = secure ? SelfSigned() : null;
        listener.Start();
        _ = Task.Run(Accept);
    }

    public X509Certificate2 Certificate { get; }

    public string Address => $"{(Certificate is null ? "http" : "https")}://{listener.LocalEndpoint}";

    public ConcurrentQueue<Request> Requests { get; } = [];

    /// <summary>Lines for the head of each answer that the proxy makes up.</summary>
    public string FaultHeaders { get; init; } = "";

    /// <summary>Runs the program with none of the caller's AWS or proxy settings, so that nothing but this proxy is ever contacted.</summary>
    public Finished Run(string[] arguments, params (string Name, string Value)[] variables)
    {
        var start = MapperProcess.Prepare(arguments);
        foreach (var name in start.Environment.Keys.Where(IsNetworkSetting).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in variables.Concat([("AWS_ENDPOINT_URL", Address), ("AWS_EC2_METADATA_DISABLED", "true")]))
        {
            start.Environment[name] = value;
        }

        return MapperProcess.Run(start);
    }

    public void Dispose()
    {
        listener.Dispose();
        upstream.Dispose();
    }

    private static bool IsNetworkSetting(string name) =>
        name.StartsWith("AWS_", StringComparison.Ordinal) || name.EndsWith("_proxy", StringComparison.OrdinalIgnoreCase);

    private static HttpStatusCode? StatusOf(Fault fault) => fault switch
    {
        Fault.Unavailable => HttpStatusCode.ServiceUnavailable,
        Fault.Forbidden => HttpStatusCode.Forbidden,
        Fault.TooManyRequests => HttpStatusCode.TooManyRequests,
        Fault.Accepted => HttpStatusCode.Accepted,
        _ => null,
    };

    private static X509Certificate2 SelfSigned()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) = (new CertificateRequest("CN=loopback", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }

    private async Task Accept()
    {
        // Disposing the listener ends the loop.
        while (true)
        {
            _ = Serve(await listener.AcceptTcpClientAsync());
        }
    }

    private async Task Serve(TcpClient client)
    {
        using (client)
        {
            await using Stream stream = Certificate is null ? client.GetStream() : new SslStream(client.GetStream());
            await ((stream as SslStream)?.AuthenticateAsServerAsync(Certificate, false, SslProtocols.None, false) ?? Task.CompletedTask);
            using var reader = new StreamReader(stream, leaveOpen: true);
            var path = (await reader.ReadLineAsync()).Split(' ')[1];
            var request = new Request(Interlocked.Increment(ref count), new(StringComparer.OrdinalIgnoreCase)) { Path = path };
            while ((await reader.ReadLineAsync()).Split(": ", 2) is [var name, var value])
            {
                request.Headers[name] = value;
            }

            Requests.Enqueue(request);
            await Answer(request, decide(request), stream);
        }
    }

    private async Task Answer(Request request, Fault fault, Stream stream)
    {
        if (fault == Fault.DropBeforeAnswer)
        {
            return;
        }

        using var passed = new HttpRequestMessage(HttpMethod.Get, request.Path);
        foreach (var (name, value) in request.Headers.Where(header => header.Key.ToLowerInvariant() is "range" or "if-match"))
        {
            passed.Headers.TryAddWithoutValidation(name, value);
        }

        var madeUp = StatusOf(fault);
        using var response = madeUp is { } status ? new HttpResponseMessage(status) : await upstream.SendAsync(passed);
        var body = await response.Content.ReadAsByteArrayAsync();
        var headers = response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
            .Where(header => header.Key is "ETag" or "Content-Range" or "Content-Type" or "Last-Modified").Select(header => $"{header.Key}: {header.Value}\r\n")
            .Append(madeUp is null ? "" : FaultHeaders);
        await stream.WriteAsync(Encoding.ASCII.GetBytes($"HTTP/1.1 {(int)response.StatusCode} -\r\n{string.Concat(headers)}Content-Length: {body.Length}\r\nConnection: close\r\n\r\n"));
        request.BytesSent = fault == Fault.DropInBody ? body.Length / 2 : body.Length;
        await stream.WriteAsync(body.AsMemory(0, request.BytesSent));
    }
}
