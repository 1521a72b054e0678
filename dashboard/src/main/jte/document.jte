@import io.beamwatch.dashboard.report.Block
@import io.beamwatch.dashboard.report.Document
@import io.beamwatch.dashboard.report.Drawing
@import io.beamwatch.dashboard.report.Table
@param Document document
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="beamwatch">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${document.marked(document.title())}</title>
<style>$unsafe{Document.style()}:root { --title: "$unsafe{document.titleInCss()}"; }</style>
</head>
<body>
<header>
  <p class="kind">${document.marked(document.kind())}</p>
  <h1>${document.title()}</h1>
</header>
@for(Block block : document.blocks())
  @if(block instanceof Block.Heading heading)
    <h2>${heading.text()}</h2>
  @elseif(block instanceof Block.Text text)
    <p class="${text.caution() ? "caution" : null}">${text.text()}</p>
  @elseif(block instanceof Block.Lines lines)
    @for(String line : lines.lines())<p>${line}</p>@endfor
  @elseif(block instanceof Block.Details details)
    <dl>
      @for(var item : details.items().entrySet())<div><dt>${item.getKey()}</dt> <dd>${item.getValue()}</dd></div>@endfor
    </dl>
  @elseif(block instanceof Table table)
    @template.table(table = table, label = document.label(table), caption = document.marked(table.caption()))
  @elseif(block instanceof Block.Chart chart)
    <figure>
      <img src="${chart.dataUrl()}" alt="${chart.caption()}">
      <figcaption><b>${document.label(chart)}.</b> ${document.marked(chart.caption())}.</figcaption>
    </figure>
  @elseif(block instanceof Block.Photo photo)
    <figure>
      <img class="photo" src="${photo.dataUrl()}" alt="${photo.caption()}">
      <figcaption><b>${document.label(photo)}.</b> ${photo.caption()}.</figcaption>
    </figure>
  @elseif(block instanceof Drawing drawing)
    <figure>
      @template.drawing(drawing = drawing)
      <figcaption><b>${document.label(drawing)}.</b> ${document.marked(drawing.caption())}.</figcaption>
    </figure>
  @endif
@endfor
@if(document.signed())
  <footer>
    <h2>Sign-off</h2>
    <div class="lines">
      <span class="wide">Failure as observed, and remarks</span>
      <span>Tested by</span><span>Date</span><span>Signature</span>
      <span>Checked by</span><span>Date</span><span>Signature</span>
    </div>
  </footer>
@endif
</body>
</html>
