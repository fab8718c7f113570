apiVersion: v1
kind: ConfigMap
metadata:
  name: stoker
data:
  STOKER_BOOTSTRAP_SERVERS: kafka-kafka-bootstrap:9092
  STOKER_PARTITIONS: "12"
  STOKER_REPLICATION_FACTOR: "3"
  STOKER_SOLVERS: "2"
  STOKER_SOLVER_THREADS: "2"
  STOKER_LOG_JSON: "true"
  # Behind an Ingress, add its address as STOKER_PUBLIC_URL. These are any other names of the service.
  STOKER_ACCESS_HOSTS: stoker
  STOKER_ACCESS_PUBLIC_METRICS: "true"
---
apiVersion: v1
kind: Service
metadata:
  name: stoker
spec:
  selector:
    app.kubernetes.io/name: stoker
    app.kubernetes.io/component: ledger
  ports:
    - {name: http, port: 8080, targetPort: http}
---
# A StatefulSet for its lasting pod names: an engine that comes back under its name resumes without a rebalance.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: stoker-ledger
spec:
  serviceName: stoker
  replicas: 2
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      app.kubernetes.io/name: stoker
      app.kubernetes.io/component: ledger
  template:
    metadata:
      labels:
        app.kubernetes.io/name: stoker
        app.kubernetes.io/component: ledger
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/path: /q/metrics
        prometheus.io/port: "8080"
    spec:
      # Service links would add STOKER_* variables, which are settings.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: stoker
          image: stoker:0.3.0
          args: [serve, --role, ledger]
          envFrom:
            - configMapRef: {name: stoker}
            - secretRef: {name: stoker-access}
          env:
            - name: STOKER_INSTANCE_ID
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
            - {name: STOKER_JAVA_OPTS, value: -Xmx1g}
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
          # Not /q/health/ready: an outage of Kafka would take every pod, and so the console, out of the Service.
          readinessProbe:
            httpGet: {path: /q/health/group/serving, port: http}
            periodSeconds: 3
            timeoutSeconds: 3
          # The process that solves what-ifs may hold this limit less the heap and 768 MB. Past that, Stoker stops it.
          resources:
            requests: {cpu: "1", memory: 1536Mi}
            limits: {memory: 4Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/stoker}
            - {name: tmp, mountPath: /tmp}
      # Kafka holds everything, so a pod needs no lasting volume.
      volumes:
        - {name: data, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: stoker-solver
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: stoker
      app.kubernetes.io/component: solver
  template:
    metadata:
      labels:
        app.kubernetes.io/name: stoker
        app.kubernetes.io/component: solver
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/path: /q/metrics
        prometheus.io/port: "8080"
    spec:
      # Service links would add STOKER_* variables, which are settings.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: stoker
          image: stoker:0.3.0
          args: [serve, --role, solver]
          envFrom:
            - configMapRef: {name: stoker}
            - secretRef: {name: stoker-access}
          env:
            - name: STOKER_INSTANCE_ID
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
            - {name: STOKER_JAVA_OPTS, value: -Xmx1g}
            - {name: STOKER_SOLVER_MEMORY_MB, value: "2560"}
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 3
            timeoutSeconds: 3
          # Two solver processes of two threads, each with up to 2.5 GB, beside the instance's own.
          resources:
            requests: {cpu: "4", memory: 2Gi}
            limits: {memory: 7Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/stoker}
            - {name: tmp, mountPath: /tmp}
      # Kafka holds everything, so a pod needs no lasting volume.
      volumes:
        - {name: data, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: stoker-ledger
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: stoker
      app.kubernetes.io/component: ledger
