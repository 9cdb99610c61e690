namespace Mapper;

/// <summary>How errors and warnings name options and jobs.</summary>
public enum OptionNames
{
    /// <summary>As a C# program knows them: <c>AllowPartial</c>, <c>Engine.Merge</c>.</summary>
    Properties,

    /// <summary>As the command line knows them: <c>--allow-partial</c>, <c>mapper merge</c>.</summary>
    Flags,
}
