groups:
  - name: forestcarbon
    rules:
      - alert: ServiceDown
        expr: >-
          max by (job) (up{job=~"ingestion|equations|estimation|reporting"}) == 0
          or absent(up{job="ingestion"}) or absent(up{job="equations"}) or absent(up{job="estimation"}) or absent(up{job="reporting"})
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: No replica of {{ $labels.job }} answers. Read its log, and start it.

      - alert: StoreUnreachable
        expr: min(forestcarbon_healthy{check=~"store|spool"}) == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: A service cannot write to its store or its temporary folder. Check MongoDB, and the room on the disks.

      - alert: BrokerUnreachable
        expr: min(forestcarbon_healthy{check="bus"}) == 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: A service cannot reach RabbitMQ. Nothing is lost, but reports come later.

      - alert: MessageFailing
        expr: max by (consumer) (forestcarbon_consumer_failing) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: A message stops {{ $labels.consumer }} in a project. Run 'forestcarbon failures list'.

      - alert: JournalLagging
        expr: max by (consumer) (forestcarbon_journal_lag_seconds) > 900
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Work has waited over 15 minutes for {{ $labels.consumer }}. Check its processor and memory.

      - alert: ReportsSlow
        expr: histogram_quantile(0.95, sum by (le) (rate(forestcarbon_upload_to_report_seconds_bucket[30m]))) > 300
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Uploads take over 5 minutes to reach a report. Add replicas of estimation.

      - alert: RequestsFailing
        expr: >-
          sum by (job) (rate(http_server_request_duration_seconds_count{http_response_status_code=~"5.."}[5m]))
          / sum by (job) (rate(http_server_request_duration_seconds_count[5m])) > 0.05
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Over 5% of the requests to {{ $labels.job }} fail. Read its log.

      - alert: VisitsHeld
        expr: max(forestcarbon_visits_held) > 0
        for: 3d
        labels: { severity: info }
        annotations:
          summary: Visits have been held for three days. Ask the project's analyst to correct them.

      - alert: StoreFilling
        expr: max(forestcarbon_store_size_bytes) > 0.8 * min(forestcarbon_store_capacity_bytes)
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: The store takes over 80% of its volume. Enlarge the volume, and raise ForestCarbon__StoreGigabytes.

      - alert: DraftDiffers
        expr: sum(increase(forestcarbon_remakes_total{outcome="differs"}[1h])) > 0
        labels: { severity: critical }
        annotations:
          summary: A draft was remade with other figures than it first had. The log names it. Check the store and the last upgrade.
