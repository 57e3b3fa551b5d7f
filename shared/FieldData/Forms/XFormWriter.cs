using System.Text;
using System.Xml;
using System.Xml.Linq;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.FieldData.Forms;

/// <summary>Writes questions as an ODK XForm.</summary>
internal sealed class XFormWriter(string id, string title)
{
    private const int VersionLength = 12;
    private const int MostChoicesAsButtons = 6;
    private const string PhotoPixels = "2048";

    private static readonly XNamespace Forms = "http://www.w3.org/2002/xforms";
    private static readonly XNamespace Html = "http://www.w3.org/1999/xhtml";
    private static readonly XNamespace JavaRosa = "http://openrosa.org/javarosa";
    private static readonly XNamespace OpenRosa = "http://openrosa.org/xforms";
    private static readonly XNamespace Odk = "http://www.opendatakit.org/xforms";

    /// <exception cref="InvalidOperationException">The questions' rules form a circle, so ODK Collect could not open the form.</exception>
    public (string Version, byte[] Xml) Write(IReadOnlyList<Section> sections)
    {
        // There is no deprecatedID here: Collect appends its own to an edit, and a blank one before it would hide that.
        var data = Element(
            "data", Attribute("id", id), sections.Select(Answers), Element("meta", Element("instanceID"), Element("instanceName")));
        var model = Element(
            "model",
            new XAttribute(Odk + "xforms-version", "1.0.0"),
            Element("instance", data),
            Element("submission", new XAttribute(Odk + "client-editable", "true")),
            sections.Where(section => section.Relevant is not null).Select(Bind),
            sections.SelectMany(section => section.Questions.Select(question => Bind(section, question))),
            sections.SelectMany(section => section.Questions.Where(IsDate).Select(question => StartsAsToday(section, question))),
            MetaBind("instanceID", new XAttribute(JavaRosa + "preload", "uid")),
            MetaBind("instanceName", Attribute("calculate", "concat(/data/visit/plot, ' ', /data/visit/date)")));
        if (FormCircles.Find(model) is [_, ..] circle)
        {
            throw new InvalidOperationException(
                $"The form's rules form a circle: {string.Join(" reads ", circle)}. Make one of them a constraint.");
        }

        var form = new XElement(
            Html + "html",
            new XAttribute("xmlns", Forms),
            new XAttribute(XNamespace.Xmlns + "h", Html),
            new XAttribute(XNamespace.Xmlns + "jr", JavaRosa),
            new XAttribute(XNamespace.Xmlns + "orx", OpenRosa),
            new XAttribute(XNamespace.Xmlns + "odk", Odk),
            new XElement(Html + "head", new XElement(Html + "title", Legal(title)), model),
            new XElement(Html + "body", sections.Select(Group)));
        var version = ContentHash.OfBytes(Bytes(form))[..VersionLength];
        data.Add(Attribute("version", version));
        return (version, Bytes(form));
    }

    // A repeat is only a template, so that a new form has no blank tree in it.
    private static XElement Answers(Section section) => Element(
        section.Name,
        section.Repeats ? new XAttribute(JavaRosa + "template", "") : null,
        section.Questions.Select(question => Element(question.Name, Legal(question.Default))));

    private static XElement Bind(Section section) =>
        Element("bind", Attribute("nodeset", $"/data/{section.Name}"), Attribute("relevant", section.Relevant));

    private static XElement Bind(Section section, Question question) => Element(
        "bind",
        Attribute("nodeset", PathOf(section, question)),
        Attribute("type", question.Choices.Count > 0 ? "string" : question.Type),
        Attribute("required", question.Required),
        Attribute("relevant", question.Relevant),
        Attribute("constraint", question.Constraint),
        Attribute(JavaRosa + "constraintMsg", question.ConstraintMessage),
        Attribute(OpenRosa + "max-pixels", question.Type == "binary" ? PhotoPixels : null));

    private static bool IsDate(Question question) => question.Type == "date";

    private static XElement StartsAsToday(Section section, Question question) => Element(
        "setvalue",
        Attribute("event", "odk-instance-first-load"),
        Attribute("ref", PathOf(section, question)),
        Attribute("value", "today()"));

    private static XElement MetaBind(string name, XAttribute? source) =>
        Element("bind", Attribute("nodeset", $"/data/meta/{name}"), Attribute("type", "string"), Attribute("readonly", "true()"), source);

    private static XElement Group(Section section)
    {
        var path = $"/data/{section.Name}";
        object?[] screen = [Attribute("appearance", "field-list"), section.Questions.Select(question => Control(section, question))];
        var content = section.Repeats ? [Element("repeat", Attribute("nodeset", path), screen)] : screen;
        return Element("group", Attribute("ref", path), Element("label", section.Label), content);
    }

    private static XElement Control(Section section, Question question) => Element(
        question.Type switch { "select1" => "select1", "binary" => "upload", _ => "input" },
        Attribute("ref", PathOf(section, question)),
        Attribute("mediatype", question.Type == "binary" ? "image/*" : null),
        Attribute("appearance", question.Choices.Count > MostChoicesAsButtons ? "minimal autocomplete" : null),
        Element("label", question.Label),
        question.Hint is null ? null : Element("hint", question.Hint),
        question.Choices.Select(choice => Element("item", Element("label", Legal(choice.Label)), Element("value", Legal(choice.Value)))));

    private static string PathOf(Section section, Question question) => $"/data/{section.Name}/{question.Name}";

    private static XElement Element(string name, params object?[] content) => new(Forms + name, content);

    private static XAttribute? Attribute(XName name, string? value) => value is null ? null : new XAttribute(name, value);

    private static string? Legal(string? text) => text is null ? null : XmlText.Legal(text);

    private static byte[] Bytes(XElement form)
    {
        using var bytes = new MemoryStream();
        using (var writer = XmlWriter.Create(bytes, new() { Encoding = new UTF8Encoding(false), Indent = true, NewLineChars = "\n" }))
        {
            form.Save(writer);
        }

        return bytes.ToArray();
    }
}

public static class XmlText
{
    /// <summary>Users' text without the characters that XML cannot hold.</summary>
    public static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value)));
}
