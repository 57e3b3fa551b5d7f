using System.Text.Json;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Platform.Disks;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Storage;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Data.Sqlite;
using MongoDB.Driver;

namespace ForestCarbon.Platform.Hosting;

/// <summary>The one place where exceptions become ProblemDetails.</summary>
internal sealed partial class ProblemMiddleware(WriteProbe probe, ILogger<ProblemMiddleware> log) : IMiddleware
{
    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception fault) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var problem = Describe(fault);
            if (problem.Status >= StatusCodes.Status500InternalServerError)
            {
                LogFault(fault, context.GetEndpoint()?.DisplayName);
            }

            if (problem.Status is StatusCodes.Status503ServiceUnavailable or StatusCodes.Status507InsufficientStorage)
            {
                probe.NoteFailure();
            }

            if (problem.Status == StatusCodes.Status401Unauthorized)
            {
                context.Response.Headers.WWWAuthenticate = "Bearer";
            }

            if (problem.Status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
            {
                context.Response.Headers.RetryAfter = "5";
            }

            context.Response.ContentLength = null;
            await TypedResults.Problem(problem).ExecuteAsync(context);
        }
    }

    private static ProblemDetails Describe(Exception fault) => fault switch
    {
        ApiException api => new() { Status = api.Status, Detail = api.Message },
        ErasedException => new() { Status = StatusCodes.Status410Gone, Detail = fault.Message },
        InputRefusedException refusal => new()
        {
            Status = StatusCodes.Status422UnprocessableEntity,
            Title = "The input was refused",
            Detail = refusal.Message,
            Extensions = { ["problems"] = refusal.Problems },
        },
        BadHttpRequestException { InnerException: JsonException json } => new()
        {
            Status = StatusCodes.Status400BadRequest,
            Detail = $"The JSON cannot be read at {json.Path}. /openapi/v1.json gives the shape that this route takes.",
        },
        BadHttpRequestException bad => new() { Status = bad.StatusCode, Detail = bad.Message },
        NewerFormatException => new() { Status = StatusCodes.Status500InternalServerError, Detail = fault.Message },
        InvalidDataException => new()
        {
            Status = StatusCodes.Status500InternalServerError,
            Detail = $"{fault.Message} 'forestcarbon check' names all that is damaged, and may know an easier remedy.",
        },
        _ when StorageFaults.IsCorrupt(fault) =>
            new() { Status = StatusCodes.Status500InternalServerError, Detail = StorageFaults.CorruptAdvice },
        _ when StorageFaults.IsFull(fault) => new()
        {
            Status = StatusCodes.Status507InsufficientStorage,
            Detail = "The server's disk has no room for this. Tell its operator, and send it again later: sending twice is safe.",
        },
        _ when StorageFaults.IsUnwritable(fault) => new()
        {
            Status = StatusCodes.Status503ServiceUnavailable,
            Detail = "The server cannot write to its disk. Tell its operator, and send this again later: sending twice is safe.",
        },
        MongoException or SqliteException or TimeoutException => new()
        {
            Status = StatusCodes.Status503ServiceUnavailable,
            Detail = "The store cannot be used just now. Try again: sending the same thing twice is safe.",
        },
        _ => new() { Status = StatusCodes.Status500InternalServerError, Detail = "The service failed. Its log has the cause." },
    };

    // The route's pattern and not the request's path, which holds users' text.
    [LoggerMessage(LogLevel.Error, "{Endpoint} failed.")]
    private partial void LogFault(Exception fault, string? endpoint);
}
