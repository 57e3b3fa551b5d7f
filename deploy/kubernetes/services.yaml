# What differs between the four services. each-service.yaml has what they share.
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: ingestion, labels: { tier: service } }
spec:
  replicas: 2
  selector: { matchLabels: { app: ingestion } }
  template:
    metadata: { labels: { app: ingestion, tier: service } }
    spec:
      containers:
        - name: service
          args: [serve, ingestion, --urls, "http://0.0.0.0:8080"]
          resources: { requests: { cpu: 250m, memory: 1Gi }, limits: { cpu: "4", memory: 6Gi } }
---
apiVersion: v1
kind: Service
metadata: { name: ingestion }
spec: { selector: { app: ingestion }, ports: [{ name: http, port: 8080 }] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: ingestion }
spec: { maxUnavailable: 1, selector: { matchLabels: { app: ingestion } } }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: equations, labels: { tier: service } }
spec:
  replicas: 2
  selector: { matchLabels: { app: equations } }
  template:
    metadata: { labels: { app: equations, tier: service } }
    spec:
      containers:
        - name: service
          args: [serve, equations, --urls, "http://0.0.0.0:8080"]
          resources: { requests: { cpu: 250m, memory: 1Gi }, limits: { cpu: "4", memory: 4Gi } }
---
apiVersion: v1
kind: Service
metadata: { name: equations }
spec: { selector: { app: equations }, ports: [{ name: http, port: 8080 }] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: equations }
spec: { maxUnavailable: 1, selector: { matchLabels: { app: equations } } }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: estimation, labels: { tier: service } }
spec:
  replicas: 2
  selector: { matchLabels: { app: estimation } }
  template:
    metadata: { labels: { app: estimation, tier: service } }
    spec:
      containers:
        - name: service
          args: [serve, estimation, --urls, "http://0.0.0.0:8080"]
          resources: { requests: { cpu: 250m, memory: 1Gi }, limits: { cpu: "4", memory: 6Gi } }
---
apiVersion: v1
kind: Service
metadata: { name: estimation }
spec: { selector: { app: estimation }, ports: [{ name: http, port: 8080 }] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: estimation }
spec: { maxUnavailable: 1, selector: { matchLabels: { app: estimation } } }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: reporting, labels: { tier: service } }
spec:
  replicas: 2
  selector: { matchLabels: { app: reporting } }
  template:
    metadata: { labels: { app: reporting, tier: service } }
    spec:
      containers:
        - name: service
          args: [serve, reporting, --urls, "http://0.0.0.0:8080"]
          resources: { requests: { cpu: 250m, memory: 1Gi }, limits: { cpu: "4", memory: 4Gi } }
---
apiVersion: v1
kind: Service
metadata: { name: reporting }
spec: { selector: { app: reporting }, ports: [{ name: http, port: 8080 }] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: reporting }
spec: { maxUnavailable: 1, selector: { matchLabels: { app: reporting } } }
