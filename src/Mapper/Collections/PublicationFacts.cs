namespace Mapper.Collections;

/// <summary>Where a record appeared and who published it, as far as the store keeps that. What is absent is empty or 0.</summary>
/// <param name="Volume">As the collection wrote it.</param>
/// <param name="Issue">As the collection wrote it.</param>
/// <param name="FirstPage">Its pages up to the first dash.</param>
/// <param name="AuthorCount">How many authors it lists.</param>
/// <param name="Publisher">The name alone.</param>
/// <param name="IsXpac">Whether OpenAlex marks it as part of its expansion pack.</param>
internal sealed record PublicationFacts(string Volume, string Issue, string FirstPage, int AuthorCount, string Publisher, bool IsXpac);
