using Mapper.Subjects.Documents;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Tagging;

/// <summary>The kinds of evidence for a topic, each of which has a weight in <c>tagging.rules.json</c>.</summary>
internal enum Sign
{
    Bias,
    Named,
    NamedWithin,
    NamedInPhrase,
    BareWord,
    Mentions,
    InHeading,
    WordShare,
    WordWeight,
    WordsClose,
    Likeness,
    BestLikeness,
    Association,
    Keywords,
    BestChild,
    Children,
    Parents,
    Siblings,
    Breadth,
}

/// <summary>A topic that one passage may be about, with what speaks for it.</summary>
internal sealed class CandidateTopic(Topic topic)
{
    public Topic Topic => topic;

    public List<Occurrence> Mentions { get; } = [];

    /// <summary>Mentions of the terms that describe the topic without naming it.</summary>
    public List<Occurrence> Keywords { get; } = [];

    public Wording Wording { get; set; } = Wording.None;

    /// <summary>Its <see cref="TopicVectors"/> cosine with the passage.</summary>
    public double Cosine { get; set; }

    /// <summary>That cosine as a share of the best candidate's.</summary>
    public double CosineOfBest { get; set; }

    public Association? Association { get; set; }

    /// <summary>The other candidates directly below it that the text itself speaks for.</summary>
    public List<CandidateTopic> Children { get; } = [];

    /// <summary>The summed <see cref="Strength"/> of its parents.</summary>
    public double ParentsStrength { get; set; }

    /// <summary>The summed <see cref="Strength"/> of its siblings.</summary>
    public double SiblingsStrength { get; set; }

    public bool IsNamed => Mentions.Exists(mention => !mention.IsNested);

    public bool HasOwnEvidence =>
        Mentions.Count > 0 || Keywords.Count > 0 || Association is not null || Wording.Share >= LabelWords.LeastShare;

    public bool IsBareWord => Mentions.Count > 0 && Mentions.TrueForAll(mention => mention is { IsBare: true, Length: 1 });

    /// <summary>How far the text itself speaks for it, and so for its neighbours.</summary>
    public double Strength { get; set; }

    public bool IsNamedInPhrase(Passage passage) =>
        Mentions.Exists(mention => !mention.IsNested && (mention.Length > 1 || passage.IsAcronym(mention.Start)));

    public double[] Signs(Passage passage)
    {
        var free = Mentions.FindAll(mention => !mention.IsNested);
        var signs = new double[(int)Sign.Breadth + 1];
        signs[(int)Sign.Bias] = 1;
        signs[(int)Sign.Named] = free.Count > 0 ? 1 : 0;
        signs[(int)Sign.NamedWithin] = free.Count == 0 && Mentions.Count > 0 ? 1 : 0;
        signs[(int)Sign.NamedInPhrase] = IsNamedInPhrase(passage) ? 1 : 0;
        signs[(int)Sign.BareWord] = IsBareWord ? 1 : 0;
        signs[(int)Sign.Mentions] = Math.Log(Math.Clamp(free.Count, 1, 10));
        signs[(int)Sign.InHeading] = Mentions.Count > 0 && Mentions[0].Start < passage.HeadingTokens ? 1 : 0;
        signs[(int)Sign.WordShare] = Mentions.Count > 0 ? 1 : Wording.Share;
        signs[(int)Sign.WordWeight] = Wording.Weight;
        signs[(int)Sign.WordsClose] = Mentions.Count == 0 && Wording.AreClose ? 1 : 0;
        signs[(int)Sign.Likeness] = Math.Sqrt(Cosine);
        signs[(int)Sign.BestLikeness] = CosineOfBest;
        signs[(int)Sign.Association] = Mentions.Count == 0 && Association is not null ? Association.Strength * Association.Strength : 0;
        signs[(int)Sign.Keywords] = Keywords.Sum(keyword => Math.Min(keyword.Length, 2) / Math.Sqrt(keyword.Senses.Length));
        signs[(int)Sign.BestChild] = Children.Select(child => child.Strength / Math.Sqrt(child.Topic.Parents.Count)).DefaultIfEmpty().Max();
        signs[(int)Sign.Children] = Math.Log(1 + Children.Sum(child => child.Strength));
        signs[(int)Sign.Parents] = Math.Log(1 + ParentsStrength);
        signs[(int)Sign.Siblings] = Math.Log(1 + SiblingsStrength);
        signs[(int)Sign.Breadth] = Math.Log(1 + topic.Children.Count) / 5;
        return signs;
    }

    /// <summary>What the text itself says for it, in words. Each reason starts with <c>named</c> or <c>implied</c>.</summary>
    public List<string> Reasons(Passage passage)
    {
        string Quoted(IEnumerable<Occurrence> mentions) =>
            List(mentions.Select(mention => $"'{passage.Quote(mention.Start, mention.Length)}'"));
        string Written(string stem) => passage.Tokens.Find(token => token.Word.Stem == stem).Word.Text;
        static string List(IEnumerable<string> items) => string.Join(", ", items.Distinct(StringComparer.OrdinalIgnoreCase).Take(4));

        var reasons = new List<string>();
        if (Mentions.Count > 0)
        {
            reasons.Add($"named as {Quoted(Mentions)}{(Mentions.Count > 1 ? $" {Mentions.Count} times" : "")}");
        }
        else if (Wording.Share >= LabelWords.LeastShare)
        {
            reasons.Add($"implied by the words {List(Wording.Tokens.Select(token => passage.Tokens[token].Word.Text))}");
        }

        if (Keywords.Count > 0)
        {
            reasons.Add($"implied by its keywords {Quoted(Keywords)}");
        }

        if (Mentions.Count == 0 && Association is not null)
        {
            var cues = Association.Cues.Select(cue => cue.Second is null ? Written(cue.First) : $"{Written(cue.First)} {Written(cue.Second)}");
            reasons.Add($"implied in this collection by {List(cues)}");
        }

        return reasons;
    }
}
