global:
  scrape_interval: 15s
rule_files:
  - alerts.yaml
scrape_configs:
  - job_name: stoker
    metrics_path: /q/metrics
    static_configs:
      - targets: [stoker:8080]
