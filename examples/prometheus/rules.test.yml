# Run with: promtool test rules rules.test.yml
rule_files:
  - rules.yml

tests:
  - interval: 1m
    input_series:
      - series: pumpmonitor_info{job="pumpmonitor", instance="well", pump="Feed 1", version="0.1.0"}
        values: 1x60
      - series: pumpmonitor_alarm_active{job="pumpmonitor", instance="well", kind="alarm", alarm="cavitation"}
        values: 0x9 1x50
      - series: pumpmonitor_link_requests_total{job="pumpmonitor", instance="well"}
        values: 0+600x60
      - series: pumpmonitor_link_replies_total{job="pumpmonitor", instance="well"}
        values: 0+599x60
      - series: pumpmonitor_link_requests_total{job="pumpmonitor", instance="noisy"}
        values: 0+600x60
      - series: pumpmonitor_link_replies_total{job="pumpmonitor", instance="noisy"}
        values: 0+540x60
    alert_rule_test:
      - eval_time: 9m
        alertname: PumpAlarm
      - eval_time: 10m
        alertname: PumpAlarm
        exp_alerts:
          - exp_labels: { job: pumpmonitor, instance: well, pump: Feed 1, kind: alarm, alarm: cavitation, severity: critical }
            exp_annotations: { summary: "Feed 1: cavitation. See http://well/" }
      - eval_time: 30m
        alertname: DriveLinkPoor
        exp_alerts:
          - exp_labels: { job: pumpmonitor, instance: noisy, severity: warning }
            exp_annotations: { summary: "noisy loses over 5 % of its requests. Check the cable and its termination." }
