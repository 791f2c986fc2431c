// Package ui serves the routes, the stream and the pages. [New] returns them all
// as one handler, given the [Services] of a daemon.
//
// # Requests
//
// A request first passes a guard against other sites' pages, and then the check
// of its account's role in internal/web. A handler either answers or returns a
// fault, which is sent as JSON or as a page in the reader's language.
//
// Whatever changes a bench goes through the recorder, and is answered once it is
// on disk. This package has no SQL and opens no port: it reaches gauges through
// the interfaces [Gauges], [Ports] and [Guide].
//
// # Live pages
//
// Pages are rendered here, with html/template. A page's script follows the
// stream of committed events, and fetches a fragment again when an event
// concerns it. Layout and wording therefore exist once, in Go, and a screen
// shows no reading or verdict that is not on disk. Only the moving needle of a
// streaming gauge is shown without being stored.
//
// # The folders
//
//   - internal/api has the routes under /api/v1, and the stream.
//   - internal/pages has a package for each page, and what they share in page.
//   - internal/render draws charts, lays out PDFs and puts the engine's terms into
//     words, for pages and reports alike.
//   - internal/examine plans verifications and studies, for routes and pages alike.
//   - report, calc and lang are the printed reports, the calculators and the
//     languages. The commands use them too.
package ui
