// One drawing on a page of its own size, for Word.
#import "drawings.typ": *
#set page(width: 170mm, height: auto, margin: (x: 3pt, y: 4pt))
#show: lettering
#drawing(report.blocks.first())
