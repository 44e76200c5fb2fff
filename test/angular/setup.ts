// The compiler must load first: Angular's packages are linked by it as they are imported.
import '@angular/compiler'
import { TestBed } from '@angular/core/testing'
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing'
import { afterEach } from 'vitest'

// A file marked `@vitest-environment node` brings the server's platform instead.
if (typeof document !== 'undefined') {
  TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting(), {
    errorOnUnknownElements: true,
    errorOnUnknownProperties: true,
  })
  afterEach(() => void TestBed.resetTestingModule())
}
