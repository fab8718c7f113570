# Stoker, one Kafka broker, Prometheus and Grafana on one machine, reachable from that machine only.
#   export STOKER_ACCESS_TOKENS="me:planner:$(openssl rand -hex 16)"
#   docker compose -f deploy/compose.yaml up --build

services:
  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    ports:
      - 127.0.0.1:9092:9092
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,INTERNAL://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INTERNAL://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INTERNAL
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_OFFSETS_RETENTION_MINUTES: 525600
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
    volumes:
      - kafka:/var/lib/kafka/data

  stoker:
    image: stoker:0.3.0
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    restart: unless-stopped
    init: true
    depends_on:
      - kafka
    stop_grace_period: 30s
    ports:
      - 127.0.0.1:8080:8080
    environment:
      STOKER_BOOTSTRAP_SERVERS: kafka:19092
      STOKER_ACCESS_TOKENS: ${STOKER_ACCESS_TOKENS:?set it to name:planner:secret, with a secret of 16 characters or more}
      STOKER_ACCESS_HOSTS: stoker
      STOKER_ACCESS_PUBLIC_METRICS: "true"
    volumes:
      - stoker:/var/lib/stoker

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    volumes:
      - ./prometheus:/etc/prometheus:ro

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    ports:
      - 127.0.0.1:3000:3000
    volumes:
      - ./grafana/datasource.yaml:/etc/grafana/provisioning/datasources/stoker.yaml:ro
      - ./grafana/provider.yaml:/etc/grafana/provisioning/dashboards/stoker.yaml:ro
      - ./grafana/dashboard.json:/etc/grafana/dashboards/stoker.json:ro

volumes:
  kafka:
  stoker:
