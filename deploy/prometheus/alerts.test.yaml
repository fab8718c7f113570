# promtool test rules deploy/prometheus/alerts.test.yaml
rule_files:
  - alerts.yaml
tests:
  - interval: 1m
    input_series:
      - {series: 'stoker_ready{instance="a"}', values: 1x4 0x10}
      - {series: 'stoker_ready{instance="b"}', values: 1x4 0 1x9}
      - {series: 'stoker_shortfall{instance="a", plant="jackson"}', values: 1200x15}
      - {series: 'stoker_shortfall{instance="a", plant="memphis"}', values: 0x15}
      - {series: 'stoker_proposal_weeks_left{instance="a", plant="jackson"}', values: 2x4 1x15}
      - {series: 'stoker_proposal_weeks_left{instance="a", plant="memphis"}', values: NaN+0x20}
      - {series: 'stoker_dead_letters_total{instance="a", topic="stoker.orders"}', values: 0x4 1x10}
      - {series: 'stoker_flags{instance="a", plant="jackson", reason="ORDER_LINES"}', values: 2x20 0x5}
      - {series: 'stoker_flags{instance="a", plant="memphis", reason="WAITING_FOR_PLANT"}', values: 1x3 0x22}
    alert_rule_test:
      - {eval_time: 12m, alertname: StokerProposalDue}
      - eval_time: 18m
        alertname: StokerProposalDue
        exp_alerts:
          - exp_labels: {severity: warning, plant: jackson}
            exp_annotations: {summary: A proposal for jackson must be decided this week or next; the console shows it.}
      - {eval_time: 3m, alertname: StokerFlags}
      - eval_time: 16m
        alertname: StokerFlags
        exp_alerts:
          - exp_labels: {severity: warning, plant: jackson, reason: ORDER_LINES}
            exp_annotations: {summary: jackson has events flagged ORDER_LINES; the console's Problems page says what to do.}
      - {eval_time: 22m, alertname: StokerFlags}
      - {eval_time: 4m, alertname: StokerDeadLetters}
      - {eval_time: 12m, alertname: StokerAbsent}
      - eval_time: 8m
        alertname: StokerNotProcessing
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: a is not processing events; /q/health/ready names the cause.}
      - eval_time: 12m
        alertname: StokerShortfall
        exp_alerts:
          - exp_labels: {severity: warning, plant: jackson}
            exp_annotations: {summary: jackson cannot keep its stock limits; the schedule gives the reasons.}
      - eval_time: 8m
        alertname: StokerDeadLetters
        exp_alerts:
          - exp_labels: {severity: warning, topic: stoker.orders}
            exp_annotations: {summary: Events on stoker.orders are being refused; run stoker dead-letters.}
  - interval: 1m
    input_series:
      - {series: 'stoker_disk_free_bytes{instance="a"}', values: '5000x9 900x10'}
      - {series: 'stoker_disk_size_bytes{instance="a"}', values: '10000x20'}
    alert_rule_test:
      - {eval_time: 9m, alertname: StokerDiskNearlyFull}
      - eval_time: 18m
        alertname: StokerDiskNearlyFull
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: The disk of a is nearly full; an embedded broker stops when it is.}
