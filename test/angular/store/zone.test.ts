import 'zone.js'
import { NgZone, provideZoneChangeDetection } from '@angular/core'
import { expect, test } from 'vitest'
import { whenStable } from '../stage.js'
import { mount, testComponents } from './components.js'

testComponents(provideZoneChangeDetection)

test('a subscriber runs in the zone, so a plain field that it sets reaches the page', async () => {
  const { page, stores, text } = mount(provideZoneChangeDetection)
  let isInZone = false
  stores.select('slow').subscribe((data) => {
    isInZone = NgZone.isInAngularZone()
    page.copied = data
  })
  stores.reset('capital')
  stores.fetch('slow')
  await whenStable()
  expect([text('u'), isInZone]).toEqual(['late', true])
})
