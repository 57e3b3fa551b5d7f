using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ForestCarbon.Architecture.Tests;

/// <summary>Writes out the texts that a source file can build, with a made-up word for each value and both arms of each choice.</summary>
internal sealed class MessageTexts
{
    private const string AnyValue = "x";

    // The helpers that write one kind of flag. Those named Flag take the kind as their first argument.
    private static readonly Dictionary<string, string> FlagHelpers = new()
    {
        ["Doubt.Column"] = "--column x=x",
        ["ColumnFlag"] = "--column x=x",
        ["StatusFlags"] = "--column status=x",
        ["Saying"] = "--table x=x",
        ["Flag"] = "--code x:x=x",
    };

    private readonly HashSet<SyntaxNode> parts = [];

    /// <summary>Each whole text with its line. One that only ever goes into another is not listed by itself.</summary>
    public static List<(int Line, string Text)> In(string source)
    {
        var texts = new MessageTexts();
        var found = CSharpSyntaxTree.ParseText(source).GetRoot().DescendantNodes().OfType<ExpressionSyntax>()
            .Where(node => IsText(node) && !IsForProgrammers(node))
            .Select(node => (Node: node, Texts: texts.Of(node)))
            .ToList();
        return
        [
            .. from each in found
               where !each.Node.AncestorsAndSelf().Any(texts.parts.Contains)
               from text in each.Texts
               select (each.Node.GetLocation().GetLineSpan().StartLinePosition.Line + 1, text),
        ];
    }

    private static bool IsText(SyntaxNode node) =>
        node.Kind() is SyntaxKind.StringLiteralExpression or SyntaxKind.InterpolatedStringExpression
        || (node is BinaryExpressionSyntax sum && sum.IsKind(SyntaxKind.AddExpression) && sum.DescendantNodes().Any(IsText));

    // The OpenAPI document and the logs.
    private static bool IsForProgrammers(SyntaxNode node) => node.Ancestors().Any(outer => outer switch
    {
        ArgumentListSyntax { Parent: InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax call } } =>
            call.Name.Identifier.Text is "WithSummary" or "WithDescription",
        AssignmentExpressionSyntax { Left: IdentifierNameSyntax name } => name.Identifier.Text == "Description",
        _ => outer is AttributeSyntax,
    });

    private List<string> Of(ExpressionSyntax node) => node switch
    {
        LiteralExpressionSyntax literal => [literal.Token.ValueText],
        InterpolatedStringExpressionSyntax text => Joined(text.Contents.Select(part => part is InterpolationSyntax hole
            ? OfPart(hole.Expression)
            : [((InterpolatedStringTextSyntax)part).TextToken.ValueText.Replace("{{", "{").Replace("}}", "}")])),
        BinaryExpressionSyntax sum when IsText(sum) => Joined([OfPart(sum.Left), OfPart(sum.Right)]),
        ParenthesizedExpressionSyntax inner => OfPart(inner.Expression),
        ConditionalExpressionSyntax choice => [.. OfPart(choice.WhenTrue).Union(OfPart(choice.WhenFalse))],
        InvocationExpressionSyntax call => OfCall(call),
        IdentifierNameSyntax name when ValueOf(name) is { } value => OfPart(value),
        _ => [AnyValue],
    };

    private List<string> OfPart(ExpressionSyntax node)
    {
        var texts = Of(node);
        if (texts is not [AnyValue])
        {
            parts.Add(node);
        }

        return texts;
    }

    private List<string> OfCall(InvocationExpressionSyntax call) => (call.Expression.ToString(), call.ArgumentList.Arguments) switch
    {
        ("Invariant", [var text]) => OfPart(text.Expression),
        (var name, _) when FlagHelpers.TryGetValue(name, out var flag) => [flag],
        (var name, [{ Expression: LiteralExpressionSyntax kind }, var value, ..]) when name.EndsWith(".Flag", StringComparison.Ordinal) =>
            OfPart(value.Expression).ConvertAll(text => $"--{kind.Token.ValueText} {text}"),
        _ => [AnyValue],
    };

    private static ExpressionSyntax? ValueOf(IdentifierNameSyntax name) => name.Ancestors().OfType<BlockSyntax>()
        .SelectMany(block => block.Statements.OfType<LocalDeclarationStatementSyntax>())
        .SelectMany(statement => statement.Declaration.Variables)
        .FirstOrDefault(variable => variable.Identifier.Text == name.Identifier.Text && variable.Span.End < name.SpanStart)
        ?.Initializer?.Value;

    private static List<string> Joined(IEnumerable<List<string>> pieces) =>
        pieces.Aggregate((starts, ends) => [.. starts.SelectMany(start => ends.Select(end => start + end)).Distinct()]);
}
