graph [
  multigraph 1
  name "three"
  node [
    id 0
    label "1"
    racks "[1, 2]"
    cpu "Xeon"
    x 10
    y 20
    lon 8.5
    lat 47.4
    capacity 8
    cost 2
    functions "{&#34;nat&#34;: {&#34;capacity&#34;: 4}}"
    name "Z&#252;rich"
  ]
  node [
    id 1
    label "0"
    cost 0.0
  ]
  node [
    id 2
    label "New York"
    cost 0.0
    name "Z&#252;rich"
  ]
  edge [
    source 0
    target 1
    key "lake"
    bw "leased"
    capacity 10
    cost 2
    delay 0.5
    id "lake"
  ]
  edge [
    source 1
    target 2
    key "sea 1"
    cost 1.0
    delay 0.0
    id "sea 1"
  ]
  edge [
    source 1
    target 2
    key "sea 2"
    cost 1.0
    delay 0.0
    id "sea 2"
  ]
]
