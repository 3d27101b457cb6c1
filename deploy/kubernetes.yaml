# UNTESTED: this manifest has not been applied to a cluster.
# It needs the image of deploy/Dockerfile, a TLS secret keygram-tls with a PKCS #8 key, a secret
# keygram-tokens with the entry "tokens", and a volume claim keygram-models.
# Clients connect to dns:///keygram:50051. The service is headless, so they see every replica.
apiVersion: v1
kind: Service
metadata:
  name: keygram
spec:
  clusterIP: None
  selector: {app: keygram}
  ports:
    - {name: grpc, port: 50051}
    - {name: metrics, port: 9090}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: keygram
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxUnavailable: 0}
  selector:
    matchLabels: {app: keygram}
  template:
    metadata:
      labels: {app: keygram}
    spec:
      enableServiceLinks: false
      # Longer than the server's drain.
      terminationGracePeriodSeconds: 20
      containers:
        - name: keygram
          image: keygram
          env:
            - {name: KEYGRAM_MODELS, value: /models}
            - {name: KEYGRAM_METRICS_PORT, value: "9090"}
            - {name: KEYGRAM_TLS_CERT, value: /tls/tls.crt}
            - {name: KEYGRAM_TLS_KEY, value: /tls/tls.key}
            - {name: KEYGRAM_TOKEN_FILE, value: /tokens/tokens}
          # Kubernetes' own gRPC probe can't speak TLS.
          readinessProbe:
            httpGet: {path: /health, port: 9090}
            periodSeconds: 2
          resources:
            requests: {cpu: "2", memory: 1Gi}
            limits: {memory: 1Gi}
          volumeMounts:
            - {name: models, mountPath: /models, readOnly: true}
            - {name: tls, mountPath: /tls, readOnly: true}
            - {name: tokens, mountPath: /tokens, readOnly: true}
      volumes:
        - {name: models, persistentVolumeClaim: {claimName: keygram-models}}
        - {name: tls, secret: {secretName: keygram-tls}}
        - {name: tokens, secret: {secretName: keygram-tokens}}
