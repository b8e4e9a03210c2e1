# Scrapes a fleet of monitors. Start it with: prometheus --config.file=prometheus.yml
global:
  # A scrape takes a board a good part of a second, so do not go below about 10 s.
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - rules.yml

scrape_configs:
  - job_name: pumpmonitor
    static_configs:
      # One address for each board, which listens on port 80. This one is the simulator.
      - targets: ["127.0.0.1:8080"]
        labels:
          site: works
