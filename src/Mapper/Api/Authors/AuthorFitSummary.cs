using System.Text.Json.Nodes;

namespace Mapper;

/// <summary>Which labelled mentions to fit rules to.</summary>
/// <param name="Inputs">One or more sets of mentions.</param>
/// <param name="Out">The folder for the rule file and the held-out clusters.</param>
public sealed record AuthorFitOptions(IReadOnlyList<MentionInput> Inputs, string Out)
{
    /// <summary>A table of <c>mention_id,cluster_id</c> for each input, in the same order. By default the ORCIDs are the labels.</summary>
    public IReadOnlyList<string> Truth { get; init; } = [];

    /// <summary>Into how many parts the blocks are divided for cross-validation, from 2 to 100. By default 5.</summary>
    public int Folds { get; init; } = 5;
}

/// <summary>Fitted rules, and how they fare.</summary>
public sealed class AuthorFitSummary : JobResult
{
    internal AuthorFitSummary(JsonObject json, string rules, IReadOnlyList<AuthorFitSet> sets)
        : base(json)
    {
        Rules = rules;
        Sets = sets;
    }

    /// <summary>The path of the rule file, for <see cref="AuthorClusteringOptions.Rules"/>.</summary>
    public string Rules { get; }

    /// <summary>The figures of each input, in order.</summary>
    public IReadOnlyList<AuthorFitSet> Sets { get; }
}

/// <summary>How fitted rules fare on one input.</summary>
public sealed class AuthorFitSet
{
    internal AuthorFitSet(string input, int blocks, AuthorScore heldOut, AuthorScore fitted)
    {
        Input = input;
        Blocks = blocks;
        HeldOut = heldOut;
        Fitted = fitted;
    }

    /// <summary>Its path, or <c>memory</c>.</summary>
    public string Input { get; }

    /// <summary>Its blocks that have labels.</summary>
    public int Blocks { get; }

    /// <summary>B³ when each block is clustered by rules that were fitted without it. Expect this on other names.</summary>
    public AuthorScore HeldOut { get; }

    /// <summary>B³ by the rules that were fitted to all blocks.</summary>
    public AuthorScore Fitted { get; }

    internal JsonObject ToJson() => new()
    {
        ["input"] = Input,
        ["blocks"] = Blocks,
        ["held_out_b3"] = HeldOut.ToJson(),
        ["fitted_b3"] = Fitted.ToJson(),
    };
}
