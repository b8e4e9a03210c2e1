# The monitor applies each alarm's own delays, so these rules add none for them.
# Multiplying by pumpmonitor_info gives an alert the pump's name.
groups:
  - name: pumps
    rules:
      - alert: PumpAlarm
        expr: (pumpmonitor_alarm_active{kind="alarm"} == 1) * on (job, instance) group_left (pump) pumpmonitor_info
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.pump }}: {{ $labels.alarm }}. See http://{{ $labels.instance }}/"

      - alert: PumpAdvisory
        expr: (pumpmonitor_alarm_active{kind="advisory"} == 1) * on (job, instance) group_left (pump) pumpmonitor_info
        labels:
          severity: info
        annotations:
          summary: "{{ $labels.pump }}: {{ $labels.alarm }}. See http://{{ $labels.instance }}/"

  - name: monitors
    rules:
      - alert: MonitorUnreachable
        expr: up{job="pumpmonitor"} == 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.instance }} does not answer. Its relay works without the network."

      - alert: MonitorWithoutSettings
        expr: pumpmonitor_settings_valid == 0
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} has no valid settings, and watches nothing."

      - alert: MonitorImpaired
        expr: pumpmonitor_health{status=~"out_of_specification|maintenance"} * on (job, instance) group_left (pump) pumpmonitor_info
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.pump }}: the monitor's own status is {{ $labels.status }}."

      - alert: MonitorRestarting
        expr: increase(pumpmonitor_boots_total[1h]) > 2
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.instance }} keeps restarting. Check its power supply."

      - alert: DriveLinkPoor
        expr: rate(pumpmonitor_link_replies_total[15m]) < 0.95 * rate(pumpmonitor_link_requests_total[15m])
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.instance }} loses over 5 % of its requests. Check the cable and its termination."
