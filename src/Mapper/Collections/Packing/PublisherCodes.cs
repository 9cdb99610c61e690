using System.Text;

namespace Mapper.Collections.Packing;

/// <summary>The publishers whose names take one byte. The list is part of the store's format, so a name may only be added at its end.</summary>
internal static class PublisherCodes
{
    public const byte None = 0xFF;

    private static readonly string[] Names =
    [
        // As OpenAlex spells them.
        "Elsevier BV", "Springer Science+Business Media", "Wiley", "Wiley-Blackwell", "Taylor & Francis", "SAGE Publishing",
        "Oxford University Press", "Lippincott Williams & Wilkins", "Cambridge University Press",
        "Institute of Electrical and Electronics Engineers", "Multidisciplinary Digital Publishing Institute", "MDPI",
        "American Chemical Society", "Springer Nature", "Nature Portfolio", "BioMed Central", "BMJ", "Informa", "Routledge",
        "De Gruyter", "IOP Publishing", "Frontiers Media", "Public Library of Science", "Royal Society of Chemistry",
        "American Physical Society", "American Institute of Physics", "American Medical Association",
        "American Psychological Association", "American Association for the Advancement of Science",
        "American Society for Microbiology", "Association for Computing Machinery", "Thieme Medical Publishers (Germany)",
        "Karger Publishers", "Emerald Publishing Limited", "Hindawi Publishing Corporation", "Springer International Publishing",
        "Springer Nature (Netherlands)", "Mary Ann Liebert, Inc.", "National Academy of Sciences",
        "National Institutes of Health", "Cold Spring Harbor Laboratory", "Cornell University",
        "European Organization for Nuclear Research", "Centre National de la Recherche Scientifique", "Figshare (United Kingdom)",
        "University of Chicago Press", "Johns Hopkins University Press", "Massachusetts Medical Society",
        "Bentham Science Publishers", "Dove Medical Press", "Cell Press", "Brill", "World Scientific", "Medknow",
        "Wolters Kluwer", "IOS Press", "EDP Sciences", "Pleiades Publishing", "Copernicus Publications",
        "Optica Publishing Group", "Trans Tech Publications", "SPIE",

        // As OpenCitations Meta does.
        "Elsevier Bv", "Springer Science And Business Media Llc", "Informa Uk Limited", "Sage Publications", "Mdpi Ag",
        "Oxford University Press (Oup)", "Cambridge University Press (Cup)", "American Chemical Society (Acs)",
        "Institute Of Electrical And Electronics Engineers (Ieee)", "Ieee", "Ovid Technologies (Wolters Kluwer Health)",
        "Frontiers Media Sa", "Public Library Of Science (PLoS)", "Royal Society Of Chemistry (Rsc)",
        "American Physical Society (Aps)", "Association For Computing Machinery (Acm)", "American Society For Microbiology",
        "Proceedings Of The National Academy Of Sciences", "Research Square Platform Llc", "Jmir Publications Inc.", "Bmj",
        "Emerald", "Iop Publishing", "Aip Publishing", "Walter De Gruyter Gmbh", "Georg Thieme Verlag Kg", "Hindawi Limited",
        "Jstor", "Zenodo", "The Global Biodiversity Information Facility",

        // As Crossref does.
        "Springer Science and Business Media LLC", "Informa UK Limited", "SAGE Publications", "MDPI AG",
        "Oxford University Press (OUP)", "Cambridge University Press (CUP)", "American Chemical Society (ACS)",
        "Institute of Electrical and Electronics Engineers (IEEE)", "IEEE", "Frontiers Media SA",
        "Public Library of Science (PLoS)", "Royal Society of Chemistry (RSC)", "American Physical Society (APS)",
        "Springer Berlin Heidelberg", "Walter de Gruyter GmbH", "AIP Publishing", "JSTOR", "Elsevier", "Springer",
    ];

    private static readonly byte[][] Spellings = Array.ConvertAll(Names, Encoding.UTF8.GetBytes);
    private static readonly byte[][] CodesByLength = GroupByLength();

    public static string Name(byte code) => Names[code];

    public static byte Of(ReadOnlySpan<byte> name)
    {
        if (name.Length >= CodesByLength.Length)
        {
            return None;
        }

        foreach (var code in CodesByLength[name.Length])
        {
            if (name.SequenceEqual(Spellings[code]))
            {
                return code;
            }
        }

        return None;
    }

    private static byte[][] GroupByLength()
    {
        var codes = new byte[64][];
        Array.Fill(codes, []);
        for (var code = 0; code < Spellings.Length; code++)
        {
            var length = Spellings[code].Length;
            codes[length] = [.. codes[length], (byte)code];
        }

        return codes;
    }
}
