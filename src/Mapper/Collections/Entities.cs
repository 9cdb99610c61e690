namespace Mapper;

/// <summary>What kind of thing the records of a collection describe.</summary>
public enum Entities
{
    /// <summary>Publications and their venues.</summary>
    Works,

    /// <summary>Authors and editors.</summary>
    Authors,

    /// <summary>Publishers.</summary>
    Publishers,

    /// <summary>Funders.</summary>
    Funders,

    /// <summary>Institutions.</summary>
    Institutions,
}
