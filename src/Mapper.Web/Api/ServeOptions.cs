namespace Mapper;

/// <summary>What to serve for review, and to whom.</summary>
/// <param name="Results">The result folders. With a <see cref="Scheme"/> there may be none.</param>
public sealed record ServeOptions(IReadOnlyList<string> Results)
{
    /// <summary>The mapping's store. By default it is <c>mapper.db</c> in the first folder that has one.</summary>
    public string? Store { get; init; }

    /// <summary>The decisions file. By default it is <c>decisions.db</c> beside the store, or else in the first folder.</summary>
    public string? Decisions { get; init; }

    /// <summary>A subject scheme to browse and revise.</summary>
    public string? Scheme { get; init; }

    /// <summary>A rule file that says which of the scheme's roots are related.</summary>
    public string? Groups { get; init; }

    /// <summary>The port: by default 8080, and 0 takes any free one.</summary>
    public int Port { get; init; } = 8080;

    /// <summary>The address to listen on: by default 127.0.0.1. Any but loopback needs a token.</summary>
    public string? Bind { get; init; }

    /// <summary>A file with the token that reviewers must give. It takes the place of <see cref="Token"/>.</summary>
    public string? TokenFile { get; init; }

    /// <summary>The token itself: one line of at least 16 ASCII characters.</summary>
    public string? Token { get; init; }

    /// <summary>Further host names by which the server is called. They need a token too.</summary>
    public IReadOnlyList<string> AllowHost { get; init; } = [];

    /// <summary>Who decides, until a browser gives a name. By default, the user's login.</summary>
    public string? Reviewer { get; init; }

    /// <summary>Leaves out the token, since options end up in logs.</summary>
    public override string ToString() => $"{nameof(ServeOptions)} {{ Results = {string.Join(", ", Results)}, Port = {Port} }}";
}
