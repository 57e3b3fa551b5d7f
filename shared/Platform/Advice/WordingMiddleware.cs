using System.Text.Json;
using System.Text.Json.Nodes;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.Platform.Advice;

/// <summary>Words the problems in any JSON answer for a page, if the request asks for that. Other clients get the stored words.</summary>
internal sealed class WordingMiddleware : IMiddleware
{
    private const string Header = "X-ForestCarbon-Wording";

    private static readonly string[] Marks = ["severity", "title", "statement"];

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Path.StartsWithSegments("/api"))
        {
            context.Response.Headers.Append("Vary", Header);
        }

        if (context.Request.Headers[Header] != "plain")
        {
            await next(context);
            return;
        }

        var body = context.Response.Body;
        await using var held = new HeldJson(context.Response, body);
        context.Response.Body = held;
        try
        {
            await next(context);
            await context.Response.BodyWriter.FlushAsync(context.RequestAborted);
        }
        finally
        {
            context.Response.Body = body;
        }

        if (held.Json is { Length: > 0 } json)
        {
            var worded = Reword(json, context.Response.StatusCode >= StatusCodes.Status400BadRequest);
            context.Response.ContentLength = worded.Length;
            await body.WriteAsync(worded, context.RequestAborted);
        }
    }

    private static byte[] Reword(byte[] json, bool isError)
    {
        if (!isError && json.AsSpan().IndexOf("\"code\""u8) < 0)
        {
            return json;
        }

        var answer = JsonNode.Parse(json);
        RewordProblems(answer);
        if (isError && answer is JsonObject error)
        {
            Reword(error, "detail", PageWording.Of);
        }

        return JsonSerializer.SerializeToUtf8Bytes(answer, ForestJson.Options);
    }

    // Problems, and a summary's notices and caveats, have a code and one of the marks. Other objects may hold users' own text.
    private static void RewordProblems(JsonNode? node)
    {
        if (node is JsonObject members && members.ContainsKey("code") && Marks.Any(members.ContainsKey))
        {
            Reword(members, "message", PageWording.Of);
            Reword(members, "text", PageWording.Of);
            Reword(members, "detail", PageWording.Of);
            Reword(members, "column", PageWording.OfColumn);
        }

        foreach (var child in node as JsonArray ?? (node as JsonObject)?.Select(member => member.Value) ?? [])
        {
            RewordProblems(child);
        }
    }

    private static void Reword(JsonObject members, string name, Func<string, string?> wording)
    {
        if (members[name]?.GetValueKind() == JsonValueKind.String)
        {
            members[name] = wording((string)members[name]!);
        }
    }
}
