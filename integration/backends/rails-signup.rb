# Answers one request with the manual's controller, and prints the status and the body.
require 'action_controller'
require 'active_record'
require 'rack/mock'

ActiveRecord::Base.establish_connection(adapter: 'sqlite3', database: ':memory:')
ActiveRecord::Schema.verbose = false
ActiveRecord::Schema.define { create_table(:members) { |t| t.string :name, :email } }

class Member < ActiveRecord::Base
  validates :email, format: /@.+\./
  validate { errors.add(:base, 'Nothing was saved.') if errors.any? }
end

class ApplicationController < ActionController::Base; end

Member.create!(name: 'ada', email: 'ada@example.com')

controller, action, method, address, body = ARGV
eval(controller, TOPLEVEL_BINDING)
env = Rack::MockRequest.env_for(address, method: method, input: body, 'CONTENT_TYPE' => 'application/x-www-form-urlencoded')
status, _, response = MembersController.action(action).call(env)
puts [status, response.to_enum(:each).to_a.join].to_json
