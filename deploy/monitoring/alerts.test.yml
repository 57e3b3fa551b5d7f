# promtool test rules alerts.test.yml
rule_files: [alerts.yml]

tests:
  - name: a service is down when all its replicas fail or vanish, not when one does
    interval: 1m
    input_series:
      - { series: 'up{job="ingestion",instance="a"}', values: 1x30 }
      - { series: 'up{job="ingestion",instance="b"}', values: 0x30 }
      - { series: 'up{job="equations"}', values: 1x9 0x20 }
      - { series: 'up{job="estimation"}', values: 1x9 stale }
      - { series: 'up{job="reporting"}', values: 1x30 }
    alert_rule_test:
      - { alertname: ServiceDown, eval_time: 9m, exp_alerts: [] }
      - alertname: ServiceDown
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: critical, job: equations }
            exp_annotations:
              summary: No replica of equations answers. Read its log, and start it.
          - exp_labels: { severity: critical, job: estimation }
            exp_annotations:
              summary: No replica of estimation answers. Read its log, and start it.

  - name: a short loss of the store passes
    interval: 1m
    input_series:
      - { series: 'forestcarbon_healthy{check="store"}', values: 1 0 1x7 0x20 }
    alert_rule_test:
      - { alertname: StoreUnreachable, eval_time: 2m, exp_alerts: [] }
      - alertname: StoreUnreachable
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: A service cannot write to its store or its temporary folder. Check MongoDB, and the room on the disks.

  - name: the broker
    interval: 1m
    input_series:
      - { series: 'forestcarbon_healthy{check="bus"}', values: 0x20 }
    alert_rule_test:
      - { alertname: BrokerUnreachable, eval_time: 4m, exp_alerts: [] }
      - alertname: BrokerUnreachable
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: A service cannot reach RabbitMQ. Nothing is lost, but reports come later.

  - name: a message that keeps failing
    interval: 1m
    input_series:
      - { series: 'forestcarbon_consumer_failing{consumer="estimation.runs"}', values: 1x20 }
      - { series: 'forestcarbon_consumer_failing{consumer="reporting.reports"}', values: 1x3 0x20 }
    alert_rule_test:
      - { alertname: MessageFailing, eval_time: 9m, exp_alerts: [] }
      - alertname: MessageFailing
        eval_time: 11m
        exp_alerts:
          - exp_labels: { severity: warning, consumer: estimation.runs }
            exp_annotations:
              summary: A message stops estimation.runs in a project. Run 'forestcarbon failures list'.

  - name: work that waits
    interval: 1m
    input_series:
      - { series: 'forestcarbon_journal_lag_seconds{consumer="estimation.runs"}', values: 0+60x30 }
    alert_rule_test:
      - { alertname: JournalLagging, eval_time: 15m, exp_alerts: [] }
      - alertname: JournalLagging
        eval_time: 22m
        exp_alerts:
          - exp_labels: { severity: warning, consumer: estimation.runs }
            exp_annotations:
              summary: Work has waited over 15 minutes for estimation.runs. Check its processor and memory.

  - name: reports that turn slow
    interval: 1m
    input_series:
      - { series: 'forestcarbon_upload_to_report_seconds_bucket{le="300"}', values: 0+1x30 30x40 }
      - { series: 'forestcarbon_upload_to_report_seconds_bucket{le="1800"}', values: 0+1x71 }
      - { series: 'forestcarbon_upload_to_report_seconds_bucket{le="+Inf"}', values: 0+1x71 }
    alert_rule_test:
      - { alertname: ReportsSlow, eval_time: 30m, exp_alerts: [] }
      - alertname: ReportsSlow
        eval_time: 60m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: Uploads take over 5 minutes to reach a report. Add replicas of estimation.

  - name: requests that fail
    interval: 1m
    input_series:
      - { series: 'http_server_request_duration_seconds_count{job="reporting",http_response_status_code="200"}', values: 0+100x50 }
      - { series: 'http_server_request_duration_seconds_count{job="reporting",http_response_status_code="503"}', values: 0+1x19 20+50x30 }
    alert_rule_test:
      - { alertname: RequestsFailing, eval_time: 19m, exp_alerts: [] }
      - alertname: RequestsFailing
        eval_time: 40m
        exp_alerts:
          - exp_labels: { severity: warning, job: reporting }
            exp_annotations:
              summary: Over 5% of the requests to reporting fail. Read its log.

  - name: visits that nobody corrects
    interval: 4m
    input_series:
      - { series: 'forestcarbon_visits_held', values: 2x1200 }
    alert_rule_test:
      - { alertname: VisitsHeld, eval_time: 2d, exp_alerts: [] }
      - alertname: VisitsHeld
        eval_time: 73h
        exp_alerts:
          - exp_labels: { severity: info }
            exp_annotations:
              summary: Visits have been held for three days. Ask the project's analyst to correct them.

  - name: a store that fills its volume
    interval: 1m
    input_series:
      - { series: 'forestcarbon_store_size_bytes', values: 70x59 90x60 }
      - { series: 'forestcarbon_store_capacity_bytes', values: 100x120 }
    alert_rule_test:
      - { alertname: StoreFilling, eval_time: 55m, exp_alerts: [] }
      - alertname: StoreFilling
        eval_time: 100m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: The store takes over 80% of its volume. Enlarge the volume, and raise ForestCarbon__StoreGigabytes.

  - name: a draft that is remade differently
    interval: 1m
    input_series:
      - { series: 'forestcarbon_remakes_total{outcome="same"}', values: 0+1x40 }
      - { series: 'forestcarbon_remakes_total{outcome="differs"}', values: 0x19 1x20 }
    alert_rule_test:
      - { alertname: DraftDiffers, eval_time: 15m, exp_alerts: [] }
      - alertname: DraftDiffers
        eval_time: 25m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: A draft was remade with other figures than it first had. The log names it. Check the store and the last upgrade.
