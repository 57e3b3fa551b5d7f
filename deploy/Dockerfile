# One image for all four services and every command. Build it from the repository's root.
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1
WORKDIR /source
COPY . .
# Precompiled, so that a service that has just started is soon at full speed.
RUN dotnet publish services/Cli --configuration Release -p:PublishReadyToRun=true --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN ln -s /app/forestcarbon /usr/local/bin/forestcarbon && install -d -m 700 -o 1654 -g 1654 /data
ENV ForestCarbon__Data=/data ASPNETCORE_HTTP_PORTS=
# The base image's own user, by number so that Kubernetes can tell that it is not root.
USER 1654:1654
WORKDIR /data
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=10s --start-period=60s CMD ["forestcarbon", "health"]
ENTRYPOINT ["forestcarbon"]
CMD ["serve", "--urls", "http://0.0.0.0:8080"]
