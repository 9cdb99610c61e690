using System.Text.Json;

namespace Mapper.Collections.Json;

/// <summary>How one source lays a record out in a JSON object, whichever way the objects are packed into a file.</summary>
internal interface IJsonShape
{
    bool Fits(JsonElement value);

    /// <exception cref="InvalidDataException">The object is unreadable, and the message says why.</exception>
    BibRecord Read(JsonElement value);
}
