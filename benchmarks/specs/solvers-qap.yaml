name: 12 of QAPLIB, n from 35 to 150
algorithms: [ils]
instances:
  [tai35b, tai40a, sko49, tai50a, tai60b, lipa70a, sko72, tai80b, sko100a, tai100a, wil100, tai150b]
seeds: 2
budget: {cpu_seconds: 5}
