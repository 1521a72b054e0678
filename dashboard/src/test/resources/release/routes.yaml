beamwatch: 1
name: Routes
test: {type: fatigue, load: {min: 5 kN, max: 30 kN}, frequency: 1 Hz}
sources:
  daq: {type: serial, port: COM1, format: {type: lines}, time: {field: 1, unit: ms}}
channels:
  load: {source: daq, field: 2, sensor: load-cell, scale: 1 kN}
  mid: {source: daq, field: 3, sensor: lvdt, x: 1200 mm, scale: 1 mm}
alarms:
  - {name: heavy, when: load > 10 kN}
