# docs/failures.md says what to do about each.
groups:
  - name: stoker
    rules:
      - alert: StokerAbsent
        expr: absent(stoker_ready)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No Stoker instance reports metrics.
      - alert: StokerNotProcessing
        expr: stoker_ready == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} is not processing events; /q/health/ready names the cause."
      - alert: StokerSolvesFailing
        expr: max by (plant) (stoker_failed_solves) >= 2
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "The solves of {{ $labels.plant }} keep failing, so its schedule is out of date."
      - alert: StokerLedgerErrors
        expr: sum(increase(stoker_ledger_errors_total[15m])) > 0
        labels: {severity: critical}
        annotations:
          summary: Stoker failed on a plant's event or tick; the log has the cause.
      - alert: StokerShortfall
        expr: max by (plant) (stoker_shortfall) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.plant }} cannot keep its stock limits; the schedule gives the reasons."
      - alert: StokerProposalDue
        expr: min by (plant) (stoker_proposal_weeks_left) <= 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "A proposal for {{ $labels.plant }} must be decided this week or next; the console shows it."
      - alert: StokerDeadLetters
        expr: sum by (topic) (increase(stoker_dead_letters_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "Events on {{ $labels.topic }} are being refused; run stoker dead-letters."
      - alert: StokerFlags
        expr: max by (plant, reason) (stoker_flags) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.plant }} has events flagged {{ $labels.reason }}; the console's Problems page says what to do."
      - alert: StokerLagging
        expr: sum(stoker_lag) > 10000
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: More than 10,000 events wait to be read.
      - alert: StokerSlowReplans
        expr: histogram_quantile(0.95, sum by (le) (rate(stoker_event_to_schedule_seconds_bucket[15m]))) > 60
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Replans take over a minute; add solvers.
      - alert: StokerWideGap
        expr: max by (plant) (stoker_gap) > 0.05
        for: 1h
        labels: {severity: info}
        annotations:
          summary: "The schedule of {{ $labels.plant }} is not proved within 5%; raise its solveSeconds."
      - alert: StokerStateNearLimit
        expr: stoker_state_bytes / stoker_state_limit_bytes > 0.8
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} will soon refuse new orders; give it more heap or add an instance."
      - alert: StokerDiskNearlyFull
        expr: stoker_disk_free_bytes / stoker_disk_size_bytes < 0.1 and stoker_disk_free_bytes < 10e9
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The disk of {{ $labels.instance }} is nearly full; an embedded broker stops when it is."
