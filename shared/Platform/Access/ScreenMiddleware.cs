using System.Net.Mime;
using System.Text.Json;
using System.Text.Json.Nodes;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Platform.Access;

/// <summary>Refuses or screens every read by a caller who is behind a <see cref="ViewerScreen"/>.</summary>
internal sealed class ScreenMiddleware : IMiddleware
{
    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        if (context.Features.Get<ProjectScope>() is not { Screen: not null } scope || !scope.Caller.May(Right.Read))
        {
            await next(context);
            return;
        }

        try
        {
            await (ScreenedRoutes.Of((RouteEndpoint)context.GetEndpoint()!) switch
            {
                Screening.AtSource => next(context),
                Screening.ByJson => ScreenJsonAsync(context, next),
                _ => throw ApiException.Forbidden(
                    "This project keeps its plots' positions and its crews' names from viewers, and this may hold them. "
                    + "Ask an admin for an analyst's key."),
            });
        }
        catch (InputRefusedException refusal)
        {
            throw new InputRefusedException([.. refusal.Problems.Select(ViewerScreen.Unquoted)]);
        }
    }

    private static async Task ScreenJsonAsync(HttpContext context, RequestDelegate next)
    {
        var response = context.Response;
        var body = response.Body;
        using var buffer = new MemoryStream();
        response.Body = buffer;
        try
        {
            await next(context);
            await response.BodyWriter.FlushAsync(context.RequestAborted);
        }
        finally
        {
            response.Body = body;
        }

        var bytes = buffer.ToArray();
        if (bytes.Length == 0)
        {
            return;
        }

        if (response.ContentType?.StartsWith(MediaTypeNames.Application.Json, StringComparison.Ordinal) == true)
        {
            var json = JsonNode.Parse(bytes);
            JsonScreen.Apply(json);
            bytes = JsonSerializer.SerializeToUtf8Bytes(json, ForestJson.Options);
        }

        response.ContentLength = bytes.Length;
        await body.WriteAsync(bytes, context.RequestAborted);
    }
}
