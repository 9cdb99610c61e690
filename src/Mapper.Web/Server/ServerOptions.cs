using System.Net;

namespace Mapper.Web.Server;

/// <summary>Where the server listens, and whom it lets in.</summary>
internal sealed record ServerOptions
{
    public const int ShortestToken = 16;

    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>0 takes any free one.</summary>
    public int Port { get; init; }

    public string? Token { get; init; }

    /// <summary>Names by which the server may be called, besides <c>localhost</c> and plain addresses.</summary>
    public IReadOnlyList<string> Hosts { get; init; } = [];

    /// <summary>Who decides, until a browser gives a name.</summary>
    public string Reviewer { get; init; } = Environment.UserName;

    public static ServerOptions Of(ServeOptions given)
    {
        var options = new ServerOptions
        {
            Token = given.TokenFile is null ? given.Token : ReadToken(given.TokenFile),
            Address = ParseAddress(given.Bind ?? "localhost"),
            Port = given.Port is >= 0 and <= IPEndPoint.MaxPort ? given.Port : throw MapperException.Usage("--port should be between 0 and 65535."),
            Hosts = given.AllowHost,
            Reviewer = given.Reviewer ?? Environment.UserName,
        };
        options.Check();
        return options;
    }

    public void Check()
    {
        // A further host name means a proxy in front, and so the same exposure as another address.
        if (Token is null && (!IPAddress.IsLoopback(Address) || Hosts.Count > 0))
        {
            throw MapperException.Usage("Other machines could reach this server, so it needs a token: set MAPPER_TOKEN, or pass --token-file.");
        }

        // It has to fit into a header and a form's field.
        if (Token is not null && (Token.Length < ShortestToken || Token.AsSpan().ContainsAnyExceptInRange(' ', '~')))
        {
            throw MapperException.Usage($"The token should be one line of at least {ShortestToken} ASCII characters: try 'openssl rand -hex 16'.");
        }

        if (Hosts.FirstOrDefault(host => Uri.CheckHostName(host) == UriHostNameType.Unknown) is { } wrong)
        {
            throw MapperException.Usage(
                $"--allow-host should be a name such as review.example.org, with no scheme or port, not {MapperException.Quote(wrong)}.");
        }
    }

    private static string ReadToken(string path)
    {
        if (Files.Pipes.IsStandardInput(path))
        {
            return Console.In.ReadToEnd().Trim();
        }

        return File.Exists(path)
            ? File.ReadAllText(path).Trim()
            : throw new MapperException($"There is no file {path}: give --token-file one that holds the token.");
    }

    private static IPAddress ParseAddress(string text)
    {
        if (text == "localhost")
        {
            return IPAddress.Loopback;
        }

        // A bare number parses as an address, but is far more likely a port.
        return IPAddress.TryParse(text, out var address) && !text.All(char.IsAsciiDigit)
            ? address
            : throw MapperException.Usage($"--bind should be an address such as 0.0.0.0, not {MapperException.Quote(text)}.");
    }
}
